//! The fuzzer's way in.

use super::backend::Backend;
use super::hidden::find_hidden_on;
use super::{Contraction, Entry, Expansion, utf8};

/// Every back end agrees with the portable one, on tables made from the first bytes of `data`.
pub fn fuzz(data: &[u8]) {
    let Some((recipe, input)) = data.split_first_chunk::<16>() else { return };
    let expansion = Expansion::new(|byte| match recipe[usize::from(byte >> 4)] {
        0..100 => Entry::Keep,
        255 => Entry::Stop,
        length => Entry::Replace((0..length % 12).map(|at| byte ^ at).collect()),
    });
    let filler = vec![recipe[1]; usize::from(recipe[0] % 12)];
    let escapes =
        (0..8).map(|value| ([&recipe[2..3], &filler, &[recipe[3] ^ value]].concat(), value));
    let contraction = Contraction::new(|byte| byte == recipe[4], escapes);

    let text = input.utf8_chunks().next().map_or("", |chunk| chunk.valid()).as_bytes();
    let outcome = |backend: Backend| {
        let (mut expanded, mut contracted) = (Vec::new(), Vec::new());
        let used = [
            expansion.run_on(backend, input, &mut expanded),
            contraction.run_on(backend, input, &mut contracted),
        ];
        (used, expanded, contracted, find_hidden_on(backend, text), utf8::check_on(backend, input))
    };
    for backend in Backend::available() {
        assert_eq!(outcome(backend), outcome(Backend::Portable), "{backend:?}");
    }
}
