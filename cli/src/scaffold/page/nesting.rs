//! Which rows belong to which repeating group. Pasted text does not show where a group ends, and
//! no page shows that one lies inside another, so the rows that describe them decide.

use super::kind::Kind;
use super::role::{Descriptor, Role};
use super::row::Row;
use super::words::{self, CLOSE, LIKELY, Topic};

pub fn arrange(rows: &[Row]) -> Vec<Row> {
    let own = descriptors(rows);
    let mut arranged: Vec<Row> = Vec::new();
    for row in rows {
        let mut row = row.clone();
        let Kind::Group(members) = &mut row.kind else {
            arranged.push(row);
            continue;
        };
        let outsiders = members.split_off(end_of_group(members, &own));
        if let Some(start) = members.first().and_then(|it| it.offsets.decimal).filter(|it| *it > 0)
        {
            for member in members {
                member.offsets.count_from(start);
            }
            row.offsets.decimal = Some(start);
        }
        if let Some(placeholder) = arranged.pop_if(|previous| stands_for(previous, &row)) {
            (row.offsets, row.name) = (placeholder.offsets, placeholder.name);
        }
        let counted =
            |descriptors: &[Descriptor]| best(descriptors, &row, |it| it.role == Role::Count);
        match arranged.last_mut() {
            Some(Row { kind: Kind::Group(outer), .. })
                if counted(&descriptors(outer)) > counted(&own).max(LIKELY - 1) =>
            {
                outer.push(row);
            }
            _ => arranged.push(row),
        }
        arranged.extend(outsiders);
    }
    arranged
}

/// Whether data among the rows is counted or located by a row of `base`, and by none of their own.
pub fn borrows(rows: &[Row], base: &[Row]) -> bool {
    let (own, lent) = (descriptors(rows), descriptors(base));
    let is_needed = |it: &Descriptor| it.locates() || it.role == Role::Count;
    let mut data = rows
        .iter()
        .filter(|row| matches!(row.kind, Kind::Group(_) | Kind::Array(_) | Kind::Varying));
    data.any(|row| {
        let is_stray = !row.is_reserved() && best(&own, row, |_| true) < LIKELY;
        is_stray && !Topic::of(&row.name).is_vague() && best(&lent, row, is_needed) >= LIKELY
    })
}

fn descriptors(rows: &[Row]) -> Vec<Descriptor> {
    rows.iter().enumerate().filter_map(|(index, row)| Descriptor::of(index, row)).collect()
}

fn best(descriptors: &[Descriptor], row: &Row, is_wanted: fn(&Descriptor) -> bool) -> usize {
    let topic = Topic::of(&row.name);
    let wanted = descriptors.iter().filter(|descriptor| is_wanted(descriptor));
    wanted.map(|descriptor| descriptor.topic.likeness(&topic)).max().unwrap_or(0)
}

/// The first row that is located from outside the group.
fn end_of_group(members: &[Row], outer: &[Descriptor]) -> usize {
    let inner = descriptors(members);
    let is_outsider = |row: &Row| {
        matches!(row.kind, Kind::Varying | Kind::Array(_))
            && !Topic::of(&row.name).is_vague()
            && best(outer, row, Descriptor::locates) > best(&inner, row, |_| true).max(CLOSE - 1)
    };
    members.iter().skip(1).position(is_outsider).map_or(members.len(), |index| index + 1)
}

/// "CHAR(*) Pool entries", right before the rows that repeat for each pool.
fn stands_for(placeholder: &Row, group: &Row) -> bool {
    let (topic, repeated) = (Topic::of(&placeholder.name), Topic::of(&group.name));
    let is_plural = placeholder.name.ends_with('s')
        || words::mentions(&placeholder.name, "list array entry information");
    let is_list = match placeholder.kind {
        Kind::Array(None) => true,
        Kind::Varying => is_plural && !placeholder.is_reserved(),
        _ => false,
    };
    is_list && topic.is_like(&repeated)
}

/// Moves the rows that repeat into their group.
pub fn grouped(rows: Vec<Row>) -> Vec<Row> {
    let mut result: Vec<Row> = Vec::new();
    let mut is_open = false;
    for mut row in rows {
        if words::tells_of_repeats(&row.offsets.remark) {
            let sentence = std::mem::take(&mut row.offsets.remark);
            // Some pages say it again in every row.
            if !is_open || result.last().is_none_or(|group| group.quote != sentence) {
                result.push(Row::group(&sentence));
            }
            is_open = true;
        }
        match result.last_mut() {
            Some(Row { kind: Kind::Group(members), quote, .. })
                if is_open && belongs(&row, members, quote) =>
            {
                members.push(row);
            }
            _ => {
                is_open = matches!(row.kind, Kind::Group(_));
                result.push(row);
            }
        }
    }
    result.retain(|row| !matches!(&row.kind, Kind::Group(members) if members.is_empty()));
    result
}

fn belongs(row: &Row, members: &[Row], sentence: &str) -> bool {
    let (Some(first), Some(last)) = (members.first(), members.last()) else {
        return !matches!(row.kind, Kind::Group(_));
    };
    // Under a cell that spans rows there are no offset cells, so a row that has them lies past it.
    let has_left_the_span = row.offsets.are_blank
        && !last.offsets.are_blank
        && first.offsets.decimal.is_none()
        && (members.len() > 1 || (sentence.contains("his field") && !row.is_reserved()));
    !matches!(row.kind, Kind::Group(_))
        && (row.offsets.decimal.is_none() || first.offsets.decimal.is_some())
        && !has_left_the_span
}
