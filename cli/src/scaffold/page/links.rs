//! Which offset, count and length rows belong to which data.
//!
//! IBM words each of them a little differently, so all pairs are scored, and the best go first.

use std::cmp::Reverse;

use super::role::{Descriptor, Measure, Role};
use super::words::{CLOSE, LIKELY, POSSIBLE, Topic};

/// Data that other rows may describe.
#[derive(Default)]
pub struct Target {
    pub row: usize,
    /// The ways in which the page names it.
    pub topics: Vec<Topic>,
    pub nature: Nature,
    /// Whether the page gives it an offset of its own.
    pub is_placed: bool,
    pub place: Option<Descriptor>,
    pub count: Option<Descriptor>,
    pub length: Option<Descriptor>,
    pub ccsid: Option<Descriptor>,
    /// If the target's own row is a table of offsets, the row of what they point at.
    pub entries_row: Option<usize>,
    /// The rows that were given to it on weak grounds.
    pub guesses: Vec<usize>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Nature {
    /// A value or a struct. With an offset and a count it is a list after all.
    #[default]
    Single,
    /// Text, unless a count or another table says otherwise.
    Varying,
    List,
}

impl Target {
    pub fn likeness(&self, topic: &Topic) -> usize {
        let named = [&self.place, &self.count].into_iter().flatten().map(|it| &it.topic);
        let named = named.filter(|topic| !topic.is_vague());
        self.topics.iter().chain(named).map(|own| own.likeness(topic)).max().unwrap_or(0)
    }

    /// From 4 for the row right after its offset or count, down to 0 for one that is not beside it.
    fn nearness(&self, descriptor: &Descriptor) -> usize {
        let beside =
            |other: &Descriptor| match descriptor.row.cast_signed() - other.row.cast_signed() {
                1 => 4,
                2 => 3,
                -1 => 2,
                -2 => 1,
                _ => 0,
            };
        self.place.as_ref().or(self.count.as_ref()).map_or(0, beside)
    }

    /// How well a count or a length fits, by its words and by where it stands.
    fn fit(&self, descriptor: &Descriptor) -> usize {
        let (likeness, nearness) = (self.likeness(&descriptor.topic), self.nearness(descriptor));
        let is_anonymous = descriptor.topic.is_vague() && nearness > 0;
        likeness.max(if is_anonymous { LIKELY } else { 0 }) + self.bonus(descriptor)
    }

    fn bonus(&self, descriptor: &Descriptor) -> usize {
        match self.nearness(descriptor) {
            0 => 0,
            nearness => 10 + nearness,
        }
    }

    pub fn is_list(&self) -> bool {
        self.nature == Nature::List || self.count.is_some()
    }

    pub fn is_single(&self) -> bool {
        self.nature == Nature::Single
    }

    /// Whether only the row of its offset tells of it.
    pub fn lacks_row(&self) -> bool {
        self.place.as_ref().is_some_and(|place| place.row == self.row)
    }

    fn role_mut(&mut self, role: Role) -> &mut Option<Descriptor> {
        match role {
            Role::Offset | Role::Displacement => &mut self.place,
            Role::Count => &mut self.count,
            Role::Length => &mut self.length,
            Role::Ccsid => &mut self.ccsid,
        }
    }
}

/// Below this, a match is marked as a guess.
const SURE: usize = 45;

pub struct Linker<'a> {
    pub targets: &'a mut Vec<Target>,
    /// The descriptors that nothing has taken yet.
    pub free: &'a mut Vec<Descriptor>,
    pub measure: &'a dyn Fn(&Descriptor) -> Measure,
}

impl Linker<'_> {
    /// Gives each target its offset or displacement.
    pub fn link_places(&mut self) {
        self.assign(Descriptor::locates, |target, descriptor| {
            let least = match target.nature {
                Nature::Single => LIKELY,
                _ if target.is_placed => LIKELY,
                _ => POSSIBLE,
            };
            Some(target.likeness(&descriptor.topic)).filter(|likeness| *likeness >= least)
        });
    }

    /// Pairs what is left in order, if as many offsets are left as there is data without one.
    pub fn link_places_in_order(&mut self) {
        let lacks_place = |target: &Target| {
            target.place.is_none() && !target.is_placed && target.nature != Nature::Single
        };
        self.assign_in_order(Descriptor::locates, lacks_place);
    }

    pub fn link_counts(&mut self) {
        let is_count = |descriptor: &Descriptor| descriptor.role == Role::Count;
        self.assign(is_count, |target, descriptor| {
            let least = match target.nature {
                Nature::List => POSSIBLE,
                Nature::Single if target.place.is_none() => return None,
                _ if target.nearness(descriptor) > 0 => LIKELY,
                _ => CLOSE,
            };
            // Of a total and a number returned, the second is what the buffer holds.
            let fit = Some(target.fit(descriptor)).filter(|fit| *fit >= least)?;
            let is_returned = descriptor.subject.ends_with("returned") && fit >= CLOSE;
            Some(fit + if is_returned { 15 } else { 0 })
        });
        let lacks_count = |target: &Target| target.nature == Nature::List && target.count.is_none();
        self.assign(is_count, |target, descriptor| {
            Some(target.nearness(descriptor)).filter(|it| *it > 0 && lacks_count(target))
        });
        self.assign_in_order(is_count, lacks_count);
    }

    pub fn link_lengths(&mut self) {
        let is_length = |descriptor: &Descriptor| descriptor.role == Role::Length;
        let measure = self.measure;
        self.assign(is_length, |target, descriptor| {
            let is_near = target.nearness(descriptor) > 0;
            let least = match target.nature {
                _ if target.is_list() && !is_near && measure(descriptor) == Measure::Unclear => {
                    CLOSE
                }
                _ if target.is_list() && measure(descriptor) != Measure::Entry => {
                    LIKELY + target.bonus(descriptor)
                }
                _ if target.is_list() => POSSIBLE,
                Nature::Single if !is_near => return None,
                _ => SURE - 5,
            };
            // Of two lengths, a list needs that of an entry, and other data that of the whole.
            let is_apt = (measure(descriptor) == Measure::Entry) == target.is_list();
            let fit = Some(target.fit(descriptor)).filter(|fit| *fit >= least)?;
            Some(fit + if is_apt && fit >= LIKELY { 25 } else { 0 })
        });
        let lacks_length =
            |target: &Target| target.length.is_none() && target.nature != Nature::Single;
        self.assign(is_length, |target, descriptor| {
            let fits = !target.is_list() || measure(descriptor) == Measure::Entry;
            Some(target.nearness(descriptor)).filter(|it| *it > 1 && fits && lacks_length(target))
        });
        self.share_strides();
    }

    /// One CCSID may serve several texts.
    pub fn link_ccsids(&mut self) {
        let is_text = |it: &&mut Target| it.nature == Nature::Varying && !it.is_list();
        for target in self.targets.iter_mut().filter(is_text) {
            let ccsids = self.free.iter().filter(|descriptor| descriptor.role == Role::Ccsid);
            let fitting = ccsids.filter(|ccsid| target.likeness(&ccsid.topic) >= LIKELY);
            let best = fitting.max_by_key(|it| target.likeness(&it.topic) + target.nearness(it));
            let is_weak =
                |ccsid: &&Descriptor| target.likeness(&ccsid.topic) < LIKELY.midpoint(CLOSE);
            target.guesses.extend(best.filter(is_weak).map(|ccsid| ccsid.row));
            target.ccsid = best.cloned();
        }
    }

    /// The last resort for text: the length in the row before it.
    pub fn link_adjacent_lengths(&mut self) {
        self.assign(
            |descriptor| descriptor.role == Role::Length,
            |target, descriptor| {
                let is_text = target.nature == Nature::Varying && !target.is_list();
                (is_text && descriptor.row + 1 == target.row).then_some(0)
            },
        );
    }

    /// One "length of one library entry" may serve several lists of libraries.
    fn share_strides(&mut self) {
        let taken = self.targets.iter().filter(|target| target.is_list());
        let lengths = taken.filter_map(|target| target.length.as_ref()).chain(self.free.iter());
        let is_stride =
            |it: &&Descriptor| it.role == Role::Length && (self.measure)(it) == Measure::Entry;
        let strides: Vec<_> = lengths.filter(is_stride).cloned().collect();
        let list_count = self.targets.iter().filter(|target| target.is_list()).count();
        for target in self.targets.iter_mut().filter(|it| it.is_list() && it.length.is_none()) {
            let fits =
                |stride: &&Descriptor| target.topics.iter().any(|it| stride.topic.is_within(it));
            let mut fitting = strides.iter().filter(fits);
            if let (Some(stride), None) = (fitting.next(), fitting.next()) {
                if stride.topic.is_vague() && list_count > 1 {
                    target.guesses.push(stride.row);
                }
                self.free.retain(|descriptor| descriptor.row != stride.row);
                target.length = Some(stride.clone());
            }
        }
    }

    fn assign(
        &mut self,
        is_wanted: impl Fn(&Descriptor) -> bool,
        score: impl Fn(&Target, &Descriptor) -> Option<usize>,
    ) {
        let mut pairs = Vec::new();
        for (index, target) in self.targets.iter().enumerate() {
            for (choice, descriptor) in self.free.iter().enumerate().filter(|it| is_wanted(it.1)) {
                pairs.extend(score(target, descriptor).map(|it| (Reverse(it), index, choice)));
            }
        }
        pairs.sort_unstable();
        let mut offered: Vec<_> = self.free.drain(..).map(Some).collect();
        for (Reverse(score), index, choice) in pairs {
            let target = &mut self.targets[index];
            if let Some(descriptor) =
                offered[choice].take_if(|it| target.role_mut(it.role).is_none())
            {
                target.guesses.extend((score < SURE).then_some(descriptor.row));
                let role = descriptor.role;
                *target.role_mut(role) = Some(descriptor);
            }
        }
        self.free.extend(offered.into_iter().flatten());
    }

    fn assign_in_order(
        &mut self,
        is_wanted: impl Fn(&Descriptor) -> bool,
        lacks: impl Fn(&Target) -> bool,
    ) {
        let targets: Vec<_> = self.targets.iter_mut().filter(|target| lacks(target)).collect();
        let count = targets.len();
        if self.free.iter().filter(|descriptor| is_wanted(descriptor)).count() != count {
            return;
        }
        for (target, descriptor) in
            targets.into_iter().zip(self.free.extract_if(.., |it| is_wanted(it)))
        {
            if count > 1 || !descriptor.topic.is_vague() {
                target.guesses.push(descriptor.row);
            }
            let role = descriptor.role;
            *target.role_mut(role) = Some(descriptor);
        }
    }
}
