//! What calamine does not tell of a worksheet as it reads the cells: which are hidden or merged, and
//! which are formulas with no stored result.

use crate::book::sheet::MAX_CELLS;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor};
use zip::ZipArchive;

/// A line from 1, and a column from 0.
type Place = (usize, usize);

#[derive(Default)]
pub struct Structure {
    /// The formulas that have no stored result, in the sheet's order.
    pub uncalculated: Vec<Place>,
    /// Each merged range's first and last cell.
    pub merged: Vec<[Place; 2]>,
    /// The hidden lines, from the top down.
    hidden_lines: Vec<usize>,
    /// The ranges of hidden columns, counted from 1.
    hidden_columns: Vec<[usize; 2]>,
}

impl Structure {
    pub fn hides(&self, line: usize, column: usize) -> bool {
        let covers = |[first, last]: &[usize; 2]| (*first..=*last).contains(&(column + 1));
        self.hidden_lines.binary_search(&line).is_ok() || self.hidden_columns.iter().take(100).any(covers)
    }
}

/// A workbook's archive.
pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The path of each sheet's file in the archive.
    paths: Vec<Option<String>>,
    /// Whether the workbook asks to be calculated when it is opened. Libraries that cannot calculate ask for
    /// that, and store 0 as each formula's result.
    calculates_on_load: bool,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Option<Self> {
        let mut package = Self {
            archive: ZipArchive::new(Cursor::new(bytes)).ok()?,
            paths: Vec::new(),
            calculates_on_load: false,
        };
        let (mut targets, mut paths, mut calculates_on_load) = (Vec::new(), Vec::new(), false);
        package.walk("workbook.xml.rels", &mut |_, element| {
            targets.extend(
                element.and_then(|element| attribute(element, "Id").zip(attribute(element, "Target"))),
            );
        })?;
        package.walk("workbook.xml", &mut |name, element| match (name, element) {
            ("sheet", Some(element)) => {
                let id = attribute(element, "id");
                paths.push(
                    targets
                        .iter()
                        .find(|(known, _)| Some(known) == id.as_ref())
                        .map(|(_, path)| path.clone()),
                );
            }
            ("calcPr", Some(element)) => calculates_on_load = is_set(element, "fullCalcOnLoad"),
            _ => {}
        })?;
        Some(Self { paths, calculates_on_load, ..package })
    }

    /// The structure of the sheet at this place.
    pub fn structure(&mut self, place: usize) -> Option<Structure> {
        let (path, calculates_on_load) = (self.paths.get(place)?.clone()?, self.calculates_on_load);
        let (mut found, mut line, mut next_column) = (Structure::default(), 0usize, 0usize);
        let (mut is_formula, mut is_text, mut result, mut is_in_result) = (false, false, None, false);
        self.walk(&path, &mut |name, element| {
            let number = |key| attribute(element?, key)?.parse::<usize>().ok();
            let is_hidden = |size| {
                element.is_some_and(|element| {
                    is_set(element, "hidden") || attribute(element, size).is_some_and(|size| size == "0")
                })
            };
            match (name, element) {
                _ if found.uncalculated.len()
                    + found.merged.len()
                    + found.hidden_lines.len()
                    + found.hidden_columns.len()
                    > MAX_CELLS => {}
                ("col", Some(_)) if is_hidden("width") => {
                    found.hidden_columns.extend(number("min").zip(number("max")).map(<[usize; 2]>::from))
                }
                ("row", Some(_)) => {
                    (line, next_column) = (number("r").unwrap_or(line.saturating_add(1)), 0);
                    found.hidden_lines.extend(is_hidden("ht").then_some(line));
                }
                ("c", Some(element)) => {
                    next_column = attribute(element, "r")
                        .and_then(|name| place_of(&name))
                        .map_or(next_column, |(_, column)| column)
                        + 1;
                    (is_formula, result) = (false, None);
                    is_text = attribute(element, "t").is_some_and(|kind| kind == "str");
                }
                ("f", Some(_)) => is_formula = true,
                ("v" | "is", Some(_)) => (result, is_in_result) = (Some(String::new()), true),
                ("/v" | "/is", _) => is_in_result = false,
                (text, None) if is_in_result => result = Some(text.into()),
                ("/c", _) if is_formula => {
                    let is_missing = match result.as_deref() {
                        None => true,
                        Some("") => calculates_on_load || !is_text,
                        Some(stored) => calculates_on_load && stored == "0",
                    };
                    found.uncalculated.extend(is_missing.then_some((line, next_column.saturating_sub(1))));
                }
                ("mergeCell", Some(element)) => {
                    let range = attribute(element, "ref").unwrap_or_default();
                    found.merged.extend(
                        range
                            .split_once(':')
                            .and_then(|(first, last)| Some([place_of(first)?, place_of(last)?])),
                    );
                }
                _ => {}
            }
        })?;
        found.uncalculated.sort_unstable();
        found.hidden_lines.sort_unstable();
        Some(found)
    }

    /// Goes through the XML file whose path ends so. `visit` gets each element's name and start, its name
    /// after a slash at its end, and each text.
    fn walk(&mut self, path: &str, visit: &mut dyn FnMut(&str, Option<&BytesStart>)) -> Option<()> {
        let ending = format!("/{}", path.trim_start_matches(['/', '.']).to_ascii_lowercase());
        let is_it = |index: &usize| {
            self.archive.name_for_index(*index).and_then(Result::ok).is_some_and(|name| {
                format!("/{}", name.to_ascii_lowercase().replace('\\', "/")).ends_with(&ending)
            })
        };
        let index = (0..self.archive.len()).find(is_it)?;
        let (mut reader, mut buffer) =
            (quick_xml::Reader::from_reader(BufReader::new(self.archive.by_index(index).ok()?)), Vec::new());
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().check_end_names = false;
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).ok()? {
                Event::Start(element) => visit(element.local_name().as_ref(), Some(&element)),
                Event::End(element) => visit(&["/", element.local_name().as_ref()].concat(), None),
                Event::Text(text) => visit(text.xml10_content().trim(), None),
                Event::Eof => return Some(()),
                _ => {}
            }
        }
    }
}

fn attribute(element: &BytesStart, key: &str) -> Option<String> {
    element
        .attributes()
        .with_checks(false)
        .flatten()
        .find(|found| found.key.local_name().as_ref() == key)
        .map(|found| found.value.into())
}

fn is_set(element: &BytesStart, key: &str) -> bool {
    attribute(element, key).is_some_and(|value| value == "1" || value == "true")
}

/// The place of a cell with a name such as `AB12`.
fn place_of(name: &str) -> Option<Place> {
    let (letters, line) = name
        .split_at(name.find(|c: char| !c.is_ascii_alphabetic()).filter(|length| (1..=3).contains(length))?);
    let column = letters
        .bytes()
        .fold(0, |column, letter| 26 * column + usize::from(letter.to_ascii_uppercase() - b'A') + 1);
    Some((line.parse().ok()?, column - 1))
}
