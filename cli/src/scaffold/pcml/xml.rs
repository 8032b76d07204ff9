//! PCML's elements. The reader knows only XML's own five entities, and opens nothing.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::super::rust::DEEPEST;

const MOST_ELEMENTS: usize = 20_000;
const MOST_CHILDREN: usize = 1000;
const MOST_ATTRIBUTES: usize = 50;
const LONGEST_TAG: usize = 4096;

#[derive(Default)]
pub struct Element {
    pub tag: String,
    attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    /// Where it starts in the source, which also identifies it.
    pub position: usize,
    /// Its start tag, on one line.
    pub quote: String,
}

impl Element {
    /// The attribute's value, unless it is empty.
    pub fn get(&self, name: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().find(|(key, _)| key == name)?;
        Some(value.trim()).filter(|value| !value.is_empty())
    }

    pub fn is(&self, name: &str, value: &str) -> bool {
        self.get(name).is_some_and(|it| it.eq_ignore_ascii_case(value))
    }

    pub fn name(&self) -> &str {
        self.get("name").unwrap_or("")
    }

    fn read(start: &BytesStart<'_>, position: usize) -> Result<Self, String> {
        let tag = start.local_name().into_inner().to_ascii_lowercase();
        let raw = start.attributes_raw();
        if raw.len() > LONGEST_TAG || start.attributes().nth(MOST_ATTRIBUTES).is_some() {
            return Err(format!(
                "more than the most that a tag may have: {LONGEST_TAG} bytes and \
                 {MOST_ATTRIBUTES} attributes"
            ));
        }
        let attributes = start.attributes().map(|attribute| {
            let attribute = attribute.map_err(|error| format!("in <{tag}>: {error}"))?;
            let key = attribute.key.into_inner().to_ascii_lowercase();
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| {
                format!("in `{key}`: {error}; only XML's own entities are read")
            })?;
            Ok((key, value.into_owned()))
        });
        let attributes = attributes.collect::<Result<_, String>>()?;
        let quote = format!("<{tag} {}>", raw.split_whitespace().collect::<Vec<_>>().join(" "));
        Ok(Self { tag, attributes, children: Vec::new(), position, quote })
    }
}

/// The structs and programs. Text before the first of them and after the last does not count.
pub fn definitions(source: &str) -> Result<Vec<Element>, String> {
    let mut reader = Reader::from_str(source);
    let config = reader.config_mut();
    (config.expand_empty_elements, config.allow_dangling_amp) = (true, true);
    let mut tree = Tree::default();
    loop {
        let position = usize::try_from(reader.buffer_position()).unwrap_or(usize::MAX);
        let outcome = match reader.read_event() {
            Ok(Event::Eof) => match tree.open.last() {
                Some(element) => Err(format!("{} is not closed", element.quote)),
                None => return Ok(tree.definitions),
            },
            Ok(Event::Start(start)) => {
                Element::read(&start, position).and_then(|it| tree.start(it))
            }
            Ok(Event::End(_)) => tree.end(),
            Ok(Event::GeneralRef(_)) if !tree.open.is_empty() => {
                Err("an entity stands between the elements; none is read, so put its text here"
                    .into())
            }
            Ok(_) => Ok(()),
            Err(error) => Err(error.to_string()),
        };
        outcome.map_err(|cause| {
            let breaks = source.bytes().take(position).filter(|byte| *byte == b'\n');
            format!("line {}: {cause}", breaks.count() + 1)
        })?;
    }
}

#[derive(Default)]
struct Tree {
    open: Vec<Element>,
    definitions: Vec<Element>,
    count: usize,
}

impl Tree {
    fn start(&mut self, element: Element) -> Result<(), String> {
        self.count += 1;
        if self.count > MOST_ELEMENTS || self.open.len() > DEEPEST {
            return Err(format!(
                "more than the most that PCML may have: {MOST_ELEMENTS} elements, and \
                 {DEEPEST} levels of them"
            ));
        }
        let parent = self.open.last().map(|parent| parent.tag.as_str());
        if self.open.last().is_some_and(|parent| parent.children.len() == MOST_CHILDREN) {
            return Err(format!(
                "more than the most that an element may hold: {MOST_CHILDREN} others"
            ));
        }
        let is_allowed = match (parent, element.tag.as_str()) {
            (None, "pcml" | "rfml") => true,
            (None | Some("pcml" | "rfml"), tag) => {
                ["struct", "program", "recordformat"].contains(&tag)
            }
            (Some(parent), tag) => parent != "data" && ["struct", "data"].contains(&tag),
        };
        if !is_allowed {
            let place = parent.map_or("at the top".into(), |parent| format!("in <{parent}>"));
            return Err(format!("PCML has no <{}> {place}", element.tag));
        }
        self.open.push(element);
        Ok(())
    }

    fn end(&mut self) -> Result<(), String> {
        let element = self.open.pop().ok_or("an end tag has no start")?;
        match self.open.last_mut() {
            Some(parent) => parent.children.push(element),
            None if element.tag.ends_with("ml") => self.definitions.extend(element.children),
            None => self.definitions.push(element),
        }
        Ok(())
    }
}
