//! Rewrites the measured parts of a Markdown page, and the plot beside it.

use crate::plot;
use std::fs;
use std::path::Path;

const END: &str = "<!-- end -->";

/// Puts each named text between `<!-- name -->` and `<!-- end -->`, and plots the page's tables.
pub fn rewrite(path: &Path, parts: &[(&str, String)]) -> Result<(), String> {
    let at = |path: &Path, why: &dyn std::fmt::Display| format!("{}: {why}", path.display());
    let mut page = fs::read_to_string(path).map_err(|why| at(path, &why))?;
    for (name, text) in parts {
        replace(&mut page, name, text).map_err(|why| at(path, &why))?;
    }
    fs::write(path, &page).map_err(|why| at(path, &why))?;
    let picture = path.with_extension("svg");
    fs::write(&picture, plot::draw(&page)).map_err(|why| at(&picture, &why))
}

fn replace(page: &mut String, name: &str, text: &str) -> Result<(), String> {
    let marker = format!("<!-- {name} -->");
    let missing = || format!("there is no `{marker}` with `{END}` after it");
    let start = page.find(&marker).ok_or_else(missing)? + marker.len();
    let length = page[start..].find(END).ok_or_else(missing)?;
    page.replace_range(start..start + length, &format!("\n{}\n\n", text.trim()));
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_named_part_changes() {
        let mut page = "<!-- a -->old<!-- end --> <!-- b -->kept<!-- end -->".to_owned();
        assert_eq!(super::replace(&mut page, "a", "new"), Ok(()));
        assert_eq!(page, "<!-- a -->\nnew\n\n<!-- end --> <!-- b -->kept<!-- end -->");
        assert!(super::replace(&mut page, "c", "new").is_err());
    }
}
