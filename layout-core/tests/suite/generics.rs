//! Generic structs, newtypes, aliases and visibility.

use ibmi_layout::{Char, FieldType, IbmiLayout};

use crate::support::{hex, layout, reads_and_writes};

layout! {
    struct Named<T, const N: usize = 2> where T: Clone {
        #[layout(at = 0)] name: Char<N>,
        #[layout(follows)] value: T,
    }
    struct Node<T> { #[layout(at = 6)] value: T, #[layout(offset = at(0), count = at(4, i16))] children: Vec<Node<T>> }
    struct Name(Char<2>);
    struct Count(i16);
    struct Pair(#[layout(at = 0)] i8, #[layout(at = 2)] i8);
    #[layout(size = 2)]
    struct Reserved;
    #[layout(repr = i8)]
    enum Either<A, B> { #[layout(code = 0)] Left(A), #[layout(code = 1)] Right(B) }
}

#[test]
fn type_and_const_parameters() {
    fn length_of<T: FieldType + Clone>(value: T) -> usize {
        Named::<T> { name: "A".into(), value }.encode().unwrap().len()
    }
    reads_and_writes(&hex("C14040 0007"), &Named::<i16, 3> { name: "A".into(), value: 7 });
    assert_eq!((length_of(1_i64), length_of([1_u8; 3])), (10, 5));
    reads_and_writes(
        &hex("00000007 0001 01 00000000 0000 02"),
        &Node { value: 1_i8, children: vec![Node { value: 2, children: vec![] }] },
    );
}

#[test]
fn generic_unions() {
    layout! {
        struct Tagged { #[layout(at = 1, select = at(0, i8))] data: Either<Name, i32> }
    }
    reads_and_writes(&hex("00 C1C2"), &Tagged { data: Either::Left(Name("AB".into())) });
    reads_and_writes(&hex("01 00000007"), &Tagged { data: Either::Right(7) });
}

#[test]
fn tuple_and_unit_structs() {
    layout! {
        struct Counted { #[layout(at = 0)] count: Count, #[layout(at = 2, count = count)] names: Vec<Name> }
    }
    reads_and_writes(
        &hex("0001 C140"),
        &Counted { count: Count(1), names: vec![Name("A".into())] },
    );
    reads_and_writes(&hex("01 00 02"), &Pair(1, 2));
    assert_eq!(Pair::view(&[1, 0, 2]).unwrap().field_1(), Ok(2));
    assert_eq!(Reserved.encode(), Ok(vec![0, 0]));
}

#[test]
fn aliases_work_as_the_types_that_they_name() {
    type Word = i16;
    type Maybe<T> = Option<T>;
    type Words = Vec<Word>;
    type Letter = Char<1>;
    layout! {
        #[layout(repr = Letter)]
        enum Grade { #[layout(code = "A")] Good }
        struct Aliased {
            #[layout(offset = at(0, Word), count = at(2, Word))] words: Words,
            #[layout(at = 4)] grade: Grade,
            #[layout(at = 5)] newer: Maybe<Word>,
        }
    }
    reads_and_writes(
        &hex("0005 0001 C1 0009"),
        &Aliased { words: vec![9], grade: Grade::Good, newer: None },
    );
}
