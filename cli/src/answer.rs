//! Answers, whatever their domain, as text and as JSON.

use crate::messages::warnings;
use crate::steps::Step;
use crate::table::{Numbers, Table};
use gefamily::Matrix;
use serde_json::{Map, Value, json};
use std::io::{self, Write};

pub enum Answer {
    Facts(Vec<Fact>),
    /// Lines of text, and the whole of the JSON.
    Either(String, Value),
}

pub struct Fact {
    /// Its name in JSON.
    key: &'static str,
    shown: Shown,
    item: Item,
}

/// How a fact appears in plain text.
enum Shown {
    Alone,
    Labelled(&'static str),
    Never,
}

pub enum Item {
    Count(usize),
    Flag(bool),
    Words(String),
    Number(String, Numbers),
    /// Elements of an exact domain.
    Elements(Vec<String>),
    /// Rows or columns, which count from 0 here and from 1 in all output.
    Indices(Vec<usize>),
    Matrix(Table),
    Steps(Vec<Step>),
    /// Several things, each under a name that the user chose.
    Named(Vec<(String, Item)>),
    /// What text and JSON say in different ways.
    Either(String, Value),
}

impl Fact {
    /// The answer itself, which is printed bare so that a program can read it.
    pub fn alone(key: &'static str, item: Item) -> Fact {
        Fact { key, shown: Shown::Alone, item }
    }

    pub fn labelled(key: &'static str, label: &'static str, item: Item) -> Fact {
        Fact { key, shown: Shown::Labelled(label), item }
    }

    pub fn json_only(key: &'static str, item: Item) -> Fact {
        Fact { key, shown: Shown::Never, item }
    }
}

impl Item {
    fn write(&self, out: &mut dyn Write, label: Option<&str>) -> io::Result<()> {
        let line = match (self, label) {
            (Item::Matrix(table), None) => return table.write(out),
            (Item::Matrix(table), Some(label)) => {
                writeln!(out, "{label}:")?;
                return table.write_aligned(out, 1);
            }
            (Item::Steps(steps), _) => return steps.iter().try_for_each(|step| step.write(out)),
            (Item::Named(items), _) => {
                return items.iter().try_for_each(|(name, item)| item.write(out, Some(name)));
            }
            (Item::Count(count), _) => count.to_string(),
            (Item::Flag(flag), _) => if *flag { "yes" } else { "no" }.into(),
            (Item::Words(text) | Item::Number(text, _) | Item::Either(text, _), _) => text.clone(),
            (Item::Elements(elements), _) => elements.join(" "),
            (Item::Indices(indices), _) => {
                indices.iter().map(|index| (index + 1).to_string()).collect::<Vec<_>>().join(" ")
            }
        };
        match label {
            Some(label) => writeln!(out, "{label}: {line}"),
            None => writeln!(out, "{line}"),
        }
    }

    fn into_table(self) -> Option<Table> {
        let single = |text, numbers| Some(Table::of_text(Matrix::from([[text]]), numbers));
        match self {
            Item::Matrix(table) => Some(table),
            Item::Number(text, numbers) => single(text, numbers),
            Item::Count(count) => single(count.to_string(), Numbers::Exact),
            Item::Named(mut items) if items.len() == 1 => items.remove(0).1.into_table(),
            _ => None,
        }
    }

    pub fn json(&self) -> Value {
        match self {
            Item::Count(count) => (*count).into(),
            Item::Flag(flag) => (*flag).into(),
            Item::Words(text) => text.as_str().into(),
            Item::Number(text, numbers) => numbers.json(text.clone()),
            Item::Elements(elements) => elements.as_slice().into(),
            Item::Indices(indices) => indices.iter().map(|index| index + 1).collect(),
            Item::Matrix(table) => table.json(),
            Item::Steps(steps) => steps.iter().map(Step::json).collect(),
            Item::Named(items) => {
                items.iter().map(|(name, item)| (name.clone(), item.json())).collect()
            }
            Item::Either(_, value) => value.clone(),
        }
    }
}

impl Answer {
    /// A text that JSON gives whole, under one key.
    pub fn text(key: &str, text: &str) -> Answer {
        Answer::Either(text.trim_end().into(), json!({ key: text }))
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Answer::Either(text, _) => writeln!(out, "{text}"),
            Answer::Facts(facts) => facts.iter().try_for_each(|fact| match fact.shown {
                Shown::Alone => fact.item.write(out, None),
                Shown::Labelled(label) => fact.item.write(out, Some(label)),
                Shown::Never => Ok(()),
            }),
        }
    }

    pub fn json(&self) -> Value {
        let mut object: Map<_, _> = match self {
            Answer::Facts(facts) => {
                facts.iter().map(|fact| (fact.key.into(), fact.item.json())).collect()
            }
            Answer::Either(_, value) => return value.clone(),
        };
        object.insert("warnings".into(), warnings().into());
        object.into()
    }

    /// The answer as one matrix, if it is one. A number is a matrix of order 1.
    pub fn into_table(self) -> Option<Table> {
        let Answer::Facts(facts) = self else { return None };
        facts.into_iter().find(|fact| matches!(fact.shown, Shown::Alone))?.item.into_table()
    }
}
