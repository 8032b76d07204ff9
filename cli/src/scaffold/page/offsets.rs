//! Where each row starts: the decimal offset, the hex offset and the running size vote.

use super::super::rust::{LARGEST_FIELD, Type};
use super::kind::Kind;
use super::row::Row;

/// A row with its position.
#[derive(Clone)]
pub struct Placed {
    pub row: Row,
    /// The position, if it is constant.
    pub at: Option<usize>,
    /// Whether the page states it.
    pub is_stated: bool,
    /// What the user must decide.
    pub doubts: Vec<String>,
    /// Whether the next rows are its parts, and stand for it.
    pub is_overlaid: bool,
}

/// `size_of` knows the formats that rows inherit.
pub fn place(rows: &[Row], size_of: &dyn Fn(&Row) -> Option<usize>) -> Vec<Placed> {
    let mut placed: Vec<Placed> = Vec::new();
    let (mut running, mut running_bit) = (Some(0), 0);
    for (index, row) in rows.iter().enumerate() {
        let next = rows.get(index + 1).and_then(|next| next.offsets.decimal);
        let mut this = Placed {
            row: row.clone(),
            at: running,
            is_stated: false,
            doubts: Vec::new(),
            is_overlaid: false,
        };
        if let Some(at) = vote(&mut this, running.filter(|_| index > 0), next, size_of(row)) {
            if running != Some(at) {
                running_bit = 0;
            }
            (this.at, this.is_stated) = (Some(at), true);
            if let Some((previous, running)) = placed.last_mut().zip(running) {
                compare(previous, &mut this, at, running);
            }
        }
        let room = next.zip(this.at).and_then(|(next, at)| next.checked_sub(at));
        size_by_room(&mut this, room.filter(|room| *room > 0));
        running = if let Kind::Bits(width) = this.row.kind {
            let start = *this.row.offsets.bit.get_or_insert(running_bit);
            running_bit = (start + width) % 8;
            this.at.map(|at| at + (start + width) / 8)
        } else {
            running_bit = 0;
            this.at.zip(size_of(&this.row)).map(|(at, size)| at.saturating_add(size))
        };
        running = running.filter(|end| *end <= LARGEST_FIELD);
        placed.push(this);
    }
    placed
}

fn vote(
    this: &mut Placed,
    running: Option<usize>,
    next: Option<usize>,
    size: Option<usize>,
) -> Option<usize> {
    let offsets = &this.row.offsets;
    let (decimal, hex) = (offsets.decimal?, offsets.hex_value());
    let leads_to_next = |at: usize| size.is_some_and(|size| Some(at.saturating_add(size)) == next);
    let support = |at: usize| {
        // The two columns may have been computed from each other, so the neighbours outweigh them.
        2 * (usize::from(at == decimal) + usize::from(Some(at) == hex))
            + 3 * (usize::from(Some(at) == running) + usize::from(leads_to_next(at)))
    };
    let candidates = [running.filter(|it| leads_to_next(*it)), hex, Some(decimal)];
    let at = candidates.into_iter().flatten().max_by_key(|at| support(*at))?;
    if at != decimal || (offsets.hex.is_some() && hex != Some(at)) {
        let hex = match (&offsets.hex, hex) {
            (Some(text), Some(value)) => format!(", the hex offset {text} is {value}"),
            (Some(text), None) => format!(", the hex offset {text} is no number"),
            _ => String::new(),
        };
        let before = running.map(|end| format!(", and the rows before end at {end}"));
        this.doubts.push(format!(
            "has offsets that disagree: the decimal offset is {decimal}{hex}{}. {at} is used; \
             confirm it.",
            before.unwrap_or_default()
        ));
    }
    Some(at)
}

/// Deals with a row that does not start where the one before ends.
fn compare(previous: &mut Placed, this: &mut Placed, at: usize, running: usize) {
    let start = previous.at.unwrap_or(running);
    let is_bits = |placed: &Placed| matches!(placed.row.kind, Kind::Bits(_));
    if at == running || (is_bits(previous) && at == running + 1) {
        return;
    }
    if at == start && this.row.size().unwrap_or(0) < running.saturating_sub(start) {
        previous.is_overlaid =
            !is_bits(previous) || this.row.offsets.bit == previous.row.offsets.bit;
    } else if at > running {
        this.doubts.push(format!(
            "starts at {at}, but the rows before end at {running}. The bytes between are taken as \
             reserved; see whether a row is missing or a size is wrong."
        ));
    } else if previous.row.is_reserved() && at >= start {
        this.doubts.push(format!(
            "starts at {at}, inside the reserved bytes that end at {running}. Confirm the offset."
        ));
    } else if let (Kind::Fixed(Type::Char(size)), true) = (&mut previous.row.kind, at > start) {
        *size = at - start;
        previous.doubts.push(format!(
            "would end at {running}, but the next row starts at {at}. It is shortened to fit; \
             decide which of the two is wrong."
        ));
    } else if !is_bits(previous) {
        this.doubts.push(format!(
            "starts at {at}, but the rows before end at {running}. Decide which is wrong."
        ));
    }
}

/// The next row's offset gives a size to a row that has none.
fn size_by_room(this: &mut Placed, room: Option<usize>) {
    let Some(room) = room.filter(|_| this.is_stated) else {
        return;
    };
    let ty = match &this.row.kind {
        Kind::Varying => Type::Char(room),
        Kind::Array(Some(element)) if room % element.least_size() == 0 => {
            Type::Array(Box::new(element.clone()), room / element.least_size())
        }
        Kind::Unknown | Kind::Array(_) => Type::Bytes(room),
        _ => return,
    };
    if !this.row.is_reserved() {
        this.doubts.push(format!(
            "has no type of a known size. It gets the {room} bytes up to the next row; decide what \
             they hold."
        ));
    }
    this.row.kind = Kind::Fixed(ty);
}
