//! Matrix products, at the precision of `f32` on every device.
//!
//! Burn's CUDA back end rounds both factors to TF32, which has 11 significant bits, and has no switch
//! for that. The residual is a small difference of large terms, so there each factor is split in two.

use burn::tensor::Tensor;

/// Multiplies two stacks of matrices.
pub type Product = fn(Tensor<3>, Tensor<3>) -> Tensor<3>;

/// The device's own matrix product.
pub const PLAIN: Product = Tensor::matmul;

/// The matrix product for a device that multiplies in TF32.
pub const SPLIT: Product = |left, right| split(left, right, PLAIN);

/// Rounds `numbers` to 11 significant bits: the other bits are lost in the rounding of the first product.
pub fn to_tf32(numbers: Tensor<3>) -> Tensor<3> {
    numbers.clone() * 8193.0 - numbers * 8192.0
}

/// The leading bits multiply exactly, and carry the gradient. Two more products add what the other bits give.
pub fn split(left: Tensor<3>, right: Tensor<3>, product: Product) -> Tensor<3> {
    let [whole_left, whole_right] = [&left, &right].map(|factor| factor.clone().detach());
    let [rest_left, rest_right] =
        [&whole_left, &whole_right].map(|whole| whole.clone() - to_tf32(whole.clone()));
    let added = product(rest_left.clone(), whole_right) + product(whole_left, rest_right.clone());
    product(left - rest_left, right - rest_right) + added.detach()
}
