//! The generator's modules import one way.

use std::fs;
use std::path::Path;

/// Each may use those before it.
const LAYERS: &str = "support ir pattern spec stage tuning sheet aspects algorithms kernel \
                      procedure backend manifest build prove cases";

fn sources(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(_) if path.ends_with("tests") => String::new(),
        Ok(folder) => folder.map(|entry| sources(&entry.unwrap().path())).collect(),

        Err(_) => fs::read_to_string(path.with_extension("rs")).unwrap_or_default(),
    }
}

#[test]
fn no_module_uses_one_above_it() {
    let layers = Vec::from_iter(LAYERS.split(' '));
    for (level, layer) in layers.iter().enumerate() {
        let text = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer));
        assert!(!text.is_empty(), "{layer}");
        let code = Vec::from_iter(text.lines().filter(|line| !line.trim_start().starts_with("//")));
        for above in &layers[level + 1..] {
            let import = code.iter().find(|line| line.contains(&format!("crate::{above}")));
            assert_eq!(import, None, "{layer} uses {above}");
        }
    }
}
