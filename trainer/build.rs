//! Tells cargo that the program embeds the page and the models.

fn main() {
    println!("cargo::rerun-if-changed=../web");
}
