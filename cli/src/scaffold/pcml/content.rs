//! What an element holds: its type, length, count and CCSID.

use super::super::rust::{Field, Length, Type, Value};
use super::scalar;
use super::sequence::{self, Sequence};
use super::tree::{Amount, Id};

/// Why the element cannot become a field.
type Outcome = Result<(), &'static str>;

impl Sequence<'_> {
    pub fn fill(&mut self, id: Id, field: &mut Field) -> Outcome {
        if self.tree.nodes[id].definition.is_some() {
            self.structure(id, field);
        } else {
            self.data(id, field)?;
        }
        match self.tree.count(id) {
            Some(count) => self.repeat(count, field),
            None => Ok(()),
        }
    }

    fn structure(&mut self, id: Id, field: &mut Field) {
        let nested = sequence::write(self.tree, self.structs, id, Some(&mut self.slots));
        let node = &self.tree.nodes[id];
        let next = node.parent.and_then(|parent| {
            self.tree.nodes[parent].children.iter().copied().find(|sibling| *sibling > id)
        });
        let is_followed = next.is_some_and(|next| self.tree.offset(next).is_none());
        let is_list = self.tree.count(id).is_some();
        let shape = &nested.shape;
        if nested.extent.is_none() && shape.locates && (is_followed || (is_list && !shape.chains)) {
            field.check("holds data at an offset, and PCML goes on after that data. Here the next bytes are taken to follow its other fields; give it a `len` or a `stride`.");
        }
        let room = self.tree.amount(id, "outputsize");
        if matches!(room, Some(Amount::Constant(_))) && !shape.is_sized && (is_followed || is_list)
        {
            field.check("varies in length, and PCML goes on right after its data. If it always takes its `outputsize`, give it that as `len` or `stride`.");
        }
        field.length = nested.extent.map(Length::Bytes);
        field.ty = Type::Struct(nested.shape);
    }

    fn data(&mut self, id: Id, field: &mut Field) -> Outcome {
        let element = self.tree.nodes[id].element;
        let is_text = element.is("type", "char");
        let is_exact = element.is("trim", "none") || element.is("trim", "left");
        match self.tree.amount(id, "length") {
            Some(Amount::Constant(length)) => self.fixed(id, Some(length), field)?,
            Some(length) if is_text || element.is("type", "byte") => {
                let unit =
                    if scalar::is_two_byte(element) { Length::Characters } else { Length::Bytes };
                field.length = Some(self.value(length).map_or(Length::Rest, unit));
                (field.ty, field.trims) =
                    if is_text { (Type::Text, !is_exact) } else { (Type::Data, false) };
                let name = element.get("length").unwrap_or("").to_lowercase();
                if field.length == Some(Length::Rest) {
                    field.check("has a length that this struct cannot reach, so it takes all the bytes that are left. Cut the buffer to that length.");
                } else if name.starts_with("bytesret") || name.starts_with("bytesavail") {
                    field.check("has the length of what may be the whole receiver. If so, make the struct a `receiver`, and write `len = rest`.");
                }
            }
            Some(_) => return Err("only text and bytes can have a length that varies"),
            None => self.fixed(id, None, field)?,
        }
        if element.is("trim", "left") || element.is("trim", "both") {
            field.check("keeps its leading blanks, which PCML drops. Trim them where you use it.");
        }
        if is_text && is_exact && field.length.is_none() {
            field.check("loses its trailing blanks, which PCML keeps. Pad it where they matter.");
        }
        if is_text || element.is("type", "varchar") {
            self.encoding(id, field);
        }
        Ok(())
    }

    fn fixed(&self, id: Id, length: Option<usize>, field: &mut Field) -> Outcome {
        let (ty, doubt) = scalar::fixed(self.tree.nodes[id].element, length)?;
        field.ty = ty;
        if let Some(doubt) = doubt {
            field.check(doubt);
        }
        Ok(())
    }

    fn encoding(&self, id: Id, field: &mut Field) {
        let element = self.tree.nodes[id].element;
        let ccsid = self.tree.amount(id, "ccsid");
        field.ccsid = match ccsid {
            Some(Amount::Constant(ccsid @ ..=65535)) => Some(Value::Constant(ccsid)),
            Some(Amount::Node(id)) if self.tree.nodes[id].element.is("type", "int") => {
                self.sibling(id)
            }
            _ => None,
        };
        if field.ccsid.is_none() && ccsid.is_some() {
            field.check("has a CCSID that is no field of this struct, so it is read in the codec's. Give the codec that CCSID.");
        } else if field.ccsid.is_none() && scalar::is_two_byte(element) {
            field.check("has two-byte characters and no CCSID, so it is read as UTF-16. For graphic data, add its `ccsid`.");
        }
        if element.get("bidistringtype").is_some() && !element.is("bidistringtype", "none") {
            field.check(
                "is bidirectional text, which is not reordered. Reorder it where you show it.",
            );
        }
    }

    /// Makes an array or a list of what the field holds.
    fn repeat(&mut self, count: Amount, field: &mut Field) -> Outcome {
        field.stride = match field.length.take() {
            Some(Length::Bytes(length)) => Some(length),
            Some(Length::Characters(Value::Constant(length))) => Some(Value::Constant(2 * length)),
            Some(_) => return Err("the bytes of each of its entries are not known"),
            None => None,
        };
        if field.ty.is_too_large_for_the_stack() {
            (field.stride, field.ty) = (field.ty.size().map(Value::Constant), Type::Data);
        }
        let entry = field.ty.clone();
        match self.value(count) {
            Some(Value::Constant(count)) if entry.size().is_some() && field.stride.is_none() => {
                field.ty = Type::Array(Box::new(entry), count);
            }
            Some(count) => (field.ty, field.count) = (entry.list(), Some(count)),
            None => {
                (field.ty, field.length) = (entry.list(), Some(Length::Rest));
                field.check("has a count that this struct cannot reach, so it takes all the bytes that are left. Cut the buffer to its entries.");
            }
        }
        Ok(())
    }
}
