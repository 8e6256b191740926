//! One small sort for every list. Each of the standard library's sorts would add 2 KB to the download.

use std::collections::BinaryHeap;

/// The `items` in the rising order of a `key`. Items with equal keys keep their order.
pub fn sorted_by<T: Copy>(items: &[T], key: fn(T) -> f64) -> Vec<T> {
    // The bits of a negative number are turned over, so that they have the order of the numbers.
    let rank = |own: f64| if own.is_sign_negative() { !own.to_bits() } else { own.to_bits() | 1 << 63 };
    let mut heap = BinaryHeap::new();
    for (place, &item) in items.iter().enumerate() {
        heap.push((rank(key(item)), place));
    }
    heap.into_sorted_vec().into_iter().map(|(_, place)| items[place]).collect()
}

/// The `numbers` in rising order.
pub fn sorted(numbers: &[f64]) -> Vec<f64> {
    sorted_by(numbers, |own| own)
}
