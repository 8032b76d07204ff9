//! The generated views: their names, their traits and the types that their getters give.

use std::fmt::Debug;

use ibmi_layout::{FieldType, IbmiLayout, List, ListIter, Packed, QualifiedName, Result, Text};
use release_1_consumer::layouts::*;

use crate::bytes;

fn is_plain<T: Copy + Debug + Send + Sync + Unpin>(view: T) -> T {
    view
}

/// That it compiles is the check.
pub fn _getters<'a>(
    scalars: ScalarsView<'a>,
    share: ShareView<'a>,
    strided: StridedView<'a>,
    spellings: SpellingsView<'a>,
) -> Result<()> {
    let _: (i8, f64, Packed<38, 4>) = (scalars.tiny()?, scalars.double()?, scalars.packed()?);
    let _: (QualifiedName, Mode, &'a [u8; 3]) =
        (scalars.name()?, scalars.mode()?, scalars.opaque()?);
    let _: (List<'a, Swapped>, List<'a, [i16; 2]>) = (scalars.custom()?, scalars.matrix()?);
    let _: (Text<'a>, Option<i16>) = (share.path()?, share.newer()?);
    let _: Option<List<'a, ibmi_layout::Char<2>>> = share.newest()?;
    let _: (List<'a, Owner>, List<'a, u8>) = (strided.owners()?, strided.small()?);
    let _: (u8, PairView<'a, Packed<3, 1>, 2>) = (spellings.r#type()?, spellings.pair()?);
    Ok(())
}

fn value_of<'a, T: FieldType + Clone>(pair: PairView<'a, T, 2>) -> Result<T::View<'a>> {
    pair.value()
}

#[test]
fn structs_and_lists() {
    let buffer = bytes("C140 00000008 0002  C240 00000000 0000  C340 00000000 0000");
    let tree: TreeView<'_> = is_plain(Tree::view(&buffer).unwrap());
    let children: List<'_, Tree> = is_plain(tree.children().unwrap());
    let entries: ListIter<'_, Tree> = children.iter();
    let labels: Vec<String> =
        entries.clone().map(|child| child.unwrap().label().unwrap().into()).collect();
    assert_eq!(
        (labels, children.len(), children.is_empty()),
        (vec!["B".into(), "C".into()], 2, false)
    );
    assert_eq!(((&children).into_iter().count(), children.into_iter().count()), (2, 2));
    assert_eq!(children.get(1).unwrap().unwrap().label().unwrap(), "C");
    assert_eq!(value_of(Pair::<i8>::view(&[0x40, 0x40, 7]).unwrap()), Ok(7));
    assert_eq!(Owner::view(&bytes("00000000 0000 000A 0001 07")).unwrap().near(), Ok(&[7][..]));
}

#[test]
fn unions() {
    let buffer = bytes("0000000F 0000000E 00000001 E940 07");
    let payload: PayloadView<'_> = Keyed::view(&buffer).unwrap().field_0().unwrap();
    assert!(matches!(payload, PayloadView::Other(code, [7]) if code == "Z"));
    assert_eq!(Payload::from_view(payload), Ok(Payload::Other("Z".into(), vec![7])));
}
