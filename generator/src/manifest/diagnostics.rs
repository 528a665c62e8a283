//! What is wrong with a manifest, shown beside its lines.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;
use std::{fmt, io};

/// Past this many errors the file is hardly a manifest, and more would hide the first.
pub(super) const MOST_SHOWN: usize = 100;
/// The most errors of one kind that are looked for in one place.
pub(super) const MOST_SOUGHT: usize = 1000;
/// The most bytes of lines that one error is drawn on. Beyond that it only names its places.
const LONGEST_EXCERPT: usize = 20_000;

/// Bytes of the manifest's text.
pub(super) type Span = Range<usize>;

/// One error: where, why, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Problem {
    span: Span,
    reason: String,
    mend: String,
    related: Vec<(Span, &'static str)>,
    quotation: Option<Box<Quotation>>,
}

/// A line of another file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Quotation {
    path: String,
    number: usize,
    line: String,
}

/// A reason may quote a word of any length. Its two ends say what is wrong.
fn shortened(reason: String) -> String {
    const END: usize = 300;
    match (reason.char_indices().nth(END), reason.char_indices().nth_back(END)) {
        (Some((head, _)), Some((tail, _))) if head < tail => {
            format!("{}...{}", &reason[..head], &reason[tail..])
        }
        _ => reason,
    }
}

impl Problem {
    pub fn new(span: Span, reason: impl Into<String>, mend: impl Into<String>) -> Problem {
        Problem {
            span,
            reason: shortened(reason.into()),
            mend: mend.into(),
            related: Vec::new(),
            quotation: None,
        }
    }

    /// The error on one line, for a value that comes from no file.
    pub fn in_words(self) -> String {
        format!("{}: {}", self.reason, self.mend)
    }

    /// Also shows another place that has a part in the error.
    pub fn beside(mut self, span: Span, remark: &'static str) -> Problem {
        if span != self.span {
            self.related.push((span, remark));
        }
        self
    }

    /// Also shows a line, counted from 1, of a file that the manifest names.
    pub fn quoting(mut self, path: &str, text: &str, number: usize) -> Problem {
        let quote =
            |line: &str| Quotation { path: path.into(), number, line: line.trim_end().into() };
        self.quotation = text.lines().nth(number - 1).map(|line| quote(line).into());
        self
    }

    /// `starts` has the place of each line of the text.
    fn render(&self, path: &str, text: &str, starts: &[usize]) -> String {
        let line_of = |at: usize| starts.partition_point(|start| *start <= at);
        let spans = || self.related.iter().map(|it| &it.0).chain([&self.span]);
        // The renderer reads all that it is given, so it gets these lines and one on each side.
        let first = spans().map(|span| line_of(span.start)).min().unwrap_or(1).max(2) - 1;
        let last = spans().map(|span| line_of(span.end)).max().unwrap_or(1) + 1;
        let (start, end) = (starts[first - 1], starts.get(last).copied().unwrap_or(text.len()));
        if end - start > LONGEST_EXCERPT {
            let mut report =
                format!("error: {}\n --> {path}:{}", self.reason, line_of(self.span.start));
            for (span, why) in &self.related {
                report += &format!("\n  = note: {why}: line {}", line_of(span.start));
            }
            return format!("{report}\n  = help: {}", self.mend);
        }
        let within = |span: &Span| span.start - start..span.end - start;
        let related = self.related.iter();
        let snippet = Snippet::source(&text[start..end])
            .path(path)
            .line_start(first)
            .annotation(AnnotationKind::Primary.span(within(&self.span)))
            .annotations(
                related.map(|(at, why)| AnnotationKind::Context.span(within(at)).label(*why)),
            );
        let quoted = self.quotation.as_deref().map(|Quotation { path, number, line }| {
            let words = line.len() - line.trim_start().len()..line.len();
            let snippet = Snippet::source(line.as_str()).path(path.as_str()).line_start(*number);
            snippet.annotation(AnnotationKind::Primary.span(words))
        });
        let report = Level::ERROR
            .primary_title(&self.reason)
            .element(snippet)
            .elements(quoted)
            .element(Level::HELP.message(&self.mend));
        Renderer::plain().render(&[report])
    }
}

/// Every error in a manifest. It displays each with its line, the reason and the mend.
#[derive(Clone, PartialEq, Eq)]
pub struct Diagnostics {
    report: String,
}

impl Diagnostics {
    pub(super) fn new(path: &Path, text: &str, mut problems: Vec<Problem>) -> Diagnostics {
        // The combinations of one entry's lists tend to share their faults.
        let mut seen = HashSet::new();
        problems.retain(|problem| seen.insert(problem.clone()));
        problems.sort_by_key(|problem| problem.span.start);

        let path = path.display().to_string();
        let ends = text.match_indices('\n').map(|(at, _)| at + 1);
        let starts = Vec::from_iter([0].into_iter().chain(ends));
        let shown = problems.iter().take(MOST_SHOWN);
        let mut parts: Vec<_> = shown.map(|problem| problem.render(&path, text, &starts)).collect();
        match problems.len() {
            0 | 1 => {}
            count @ ..=MOST_SHOWN => parts.push(format!("{path} has {count} errors")),
            _ => parts.push(format!("{path} has more errors than the {MOST_SHOWN} that are shown")),
        }
        Diagnostics { report: parts.join("\n\n") }
    }

    pub(super) fn unreadable(path: &Path, cause: &io::Error) -> Diagnostics {
        Diagnostics {
            report: format!("error: cannot read the manifest {}: {cause}", path.display()),
        }
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

// `unwrap` and a `main` that returns an error both print this form.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Diagnostics {}

/// The mend for a word that is not among the `known`: the likeliest of them, or else all of them.
pub(super) fn suggest(word: &str, known: &[&str]) -> String {
    match nearest(word, known) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("use one of: {}", known.join(", ")),
    }
}

/// The one word among the `known` that is most like this, if any is close.
pub(super) fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    const CLOSE: f64 = 0.8;
    const LONGEST: usize = 64;
    let word = Some(word.trim()).filter(|word| word.len() <= LONGEST)?.to_lowercase();
    let likeness = |other: &str| match strsim::osa_distance(&word, other) {
        0 => 2.0,
        1 if other.len() > 3 => 1.0,
        _ => strsim::jaro_winkler(&word, other),
    };
    let scored = known.iter().rev().map(|other| (likeness(other), *other));
    scored
        .filter(|(score, _)| *score >= CLOSE)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|best| best.1)
}
