//! How often the common cases allocate.

use allocation_counter::measure;
use ibmi_formats::qdcrnwsd::Nwsd0800;
use ibmi_formats::qzlsolst::Zlsl0300;
use ibmi_layout::{Codec, IbmiLayout};

use crate::support::{buffer_in, sample, sample_records};

fn sessions() -> Vec<u8> {
    let mut sessions = sample_records::<Zlsl0300>("ZLSL0300");
    sessions[1].workstation_name = "BÜRO-MÜLLER-SÜD".into();
    Codec::default().encode_entries(&sessions).unwrap().repeat(500)
}

#[test]
fn none_for_a_view() {
    let (codec, sessions, description) =
        (Codec::default(), sessions(), buffer_in("samples", "NWSD0800"));
    let used = measure(|| {
        let list = codec.view_entries::<Zlsl0300>(&sessions, 1000, 192).unwrap();
        assert_eq!(
            list.iter()
                .filter(
                    |session| session.as_ref().unwrap().user_profile_name().unwrap() == "SALES01"
                )
                .count(),
            500
        );
        let spaces =
            Nwsd0800::view(&description).unwrap().detail().unwrap().storage_spaces().unwrap();
        assert_eq!(spaces.get(2).unwrap().unwrap().storage_space_name().unwrap(), "DATA01");
    });
    assert_eq!(used.count_total, 0);
}

#[test]
fn one_for_a_list_of_sessions_with_short_names() {
    let bytes = sessions();
    assert_eq!(
        measure(|| assert_eq!(
            Codec::default().entries::<Zlsl0300>(&bytes, 1000, 192).unwrap().len(),
            1000
        ))
        .count_total,
        1
    );
}

#[test]
fn none_for_encoding_into_a_vector_with_room() {
    #[derive(IbmiLayout)]
    struct Sessions(#[layout(offset = at(0), count = at(4), stride = at(8))] Vec<Zlsl0300>);

    let (codec, description, mut bytes) =
        (Codec::default(), sample::<Nwsd0800>("NWSD0800"), Vec::with_capacity(200_000));
    let sessions = Sessions(codec.entries(&sessions(), 1000, 192).unwrap());
    let used = measure(|| {
        codec.encode_into(&description, &mut bytes).unwrap();
        codec.encode_into(&sessions, &mut bytes).unwrap();
    });
    assert!(used.count_total == 0 && bytes.len() > 192_000, "{used:?}");
}
