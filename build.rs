//! Gives a Cortex-M23 the loops of a Cortex-M0. It has that core's registers and no `it` instruction, but on stable Rust
//! only the name of its target tells it from a Cortex-M3.

fn main() {
    if std::env::var("TARGET").is_ok_and(|target| target.starts_with("thumbv8m.base")) {
        println!(r#"cargo::rustc-cfg=unitopsort_loops="cortex-m0""#);
    }
    println!("cargo::rerun-if-changed=build.rs");
}
