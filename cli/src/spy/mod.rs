//! `gefamily spy`: a picture of a matrix's entries, and of the fill that elimination adds.

mod picture;
mod structure;

use crate::answer::{Answer, Fact, Item};
use crate::failure::Failure;
use crate::output::Destination;
use crate::reading::Reading;
use crate::replace::{replace, unwritable};
use clap::Args;
use picture::Picture;
use std::path::PathBuf;
use structure::Structure;

#[derive(Args)]
pub struct Spy {
    /// A matrix in any format; - is standard input
    file: PathBuf,
    /// Write the picture to a file: .svg, .txt or .json
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The most cells along a side of each picture [default: 36, or 300 for SVG]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=2000))]
    size: Option<u16>,
    #[command(flatten)]
    reading: Reading,
}

impl Spy {
    pub fn run(&self, json: bool) -> Result<(), Failure> {
        let ends_in = |ending: &str| {
            self.output
                .as_ref()
                .filter(|path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(ending)))
        };
        let drawing = ends_in("svg");
        let text_file = self.output.clone().filter(|_| drawing.is_none());
        let destination =
            Destination::new(text_file.clone(), json, false).map_err(|failure| match text_file
                .filter(|_| ends_in("txt").or(ends_in("json")).is_none())
            {
                Some(path) => unwritable(&path, "end its name in .svg, .txt or .json"),
                None => failure,
            })?;
        let file = self.reading.read(&self.file)?;
        let structure = Structure::of(&file)?;
        let size = self.size.map_or(if drawing.is_some() { 300 } else { 36 }, usize::from);
        let picture = Picture::new(&structure, size);
        let counts = counts(&structure);
        let mut facts = Vec::new();
        if let Some(path) = drawing {
            let words = counts.iter().map(|(_, label, count)| format!("{label}: {count}"));
            let caption = Vec::from_iter(words).join(", ");
            replace(path, |out| picture.write_svg(file.name(), &caption, out))
                .map_err(|error| unwritable(path, error))?;
        } else {
            let text = picture.text();
            let lines = text.lines().collect();
            facts.push(Fact::alone("picture", Item::Either(text, lines)));
        }
        let fact = |(key, label, count)| Fact::labelled(key, label, Item::Count(count));
        facts.extend(counts.into_iter().map(fact));
        destination.deliver(Answer::Facts(facts))
    }
}

/// Each count with its key in JSON and its label.
fn counts(structure: &Structure) -> Vec<(&'static str, &'static str, usize)> {
    let counts = [
        ("rows", "rows", Some(structure.rows.len())),
        ("columns", "columns", Some(structure.columns.len())),
        ("entries", "entries", Some(structure.entries.len())),
        ("blocks", "blocks", structure.blocks),
        ("fill", "fill", structure.fill.as_ref().map(Vec::len)),
        ("estimated_fill", "estimated fill", structure.estimated_fill),
    ];
    counts.into_iter().filter_map(|(key, label, count)| Some((key, label, count?))).collect()
}
