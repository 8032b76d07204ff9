//! All contestants of a benchmark give the same result.

use ibmi_formats::qdcrnwsd::Nwsd0800;
use ibmi_formats::qzlsolst::Zlsl0300;
use ibmi_layout::{Codec, IbmiLayout};
use ibmi_layout_benches::input::{self, ENTRIES, SESSION_LEN, SESSIONS};
use ibmi_layout_benches::{binrw_description, chain, objects, records, sessions};
use serde_json::to_value;

#[test]
fn sessions_decode_encode_and_sum_alike() {
    let bytes = input::session_bytes(SESSIONS);
    let ours = Codec::default().entries::<Zlsl0300>(&bytes, SESSIONS, SESSION_LEN).unwrap();
    assert_eq!((bytes.len(), &ours), (640_000, &input::sessions(SESSIONS)));
    assert!(ours.iter().any(|session| !session.workstation_name.is_ascii()));
    let mut expected = to_value(&ours).unwrap();
    for session in expected.as_array_mut().unwrap() {
        // The peers do not look for the two fields of later releases.
        session.as_object_mut().unwrap().retain(|_, value| !value.is_null());
    }
    let theirs = sessions::binrw_decode(&bytes, SESSIONS);
    assert_eq!(to_value(&theirs).unwrap(), expected);
    assert_eq!(to_value(sessions::deku_decode(&bytes, SESSIONS)).unwrap(), expected);
    assert_eq!(to_value(sessions::zerocopy_decode_strings(&bytes, SESSIONS)).unwrap(), expected);
    assert_eq!(to_value(sessions::zerocopy_decode_compact(&bytes, SESSIONS)).unwrap(), expected);
    assert_eq!(sessions::binrw_encode(&theirs), bytes);
    assert_eq!(
        [
            sessions::ibmi_layout_scan(&bytes, SESSIONS, SESSION_LEN),
            sessions::zerocopy_scan(&bytes, SESSIONS)
        ],
        [49_995_000; 2]
    );
}

#[test]
fn the_description_decodes_and_encodes_alike_and_has_all_its_lists() {
    let ours = to_value(Nwsd0800::decode(&input::description()).unwrap()).unwrap();
    assert_eq!(to_value(binrw_description::decode(&input::description())).unwrap(), ours);
    let encoded = binrw_description::encode(&binrw_description::decode(&input::description()));
    assert_eq!(Nwsd0800::decode(&input::description()).unwrap().encode(), Ok(encoded));
    let lists = ours["detail"].as_object().unwrap().values().filter_map(|value| value.as_array());
    assert_eq!(lists.filter(|list| !list.is_empty()).count(), 12);
}

#[test]
fn text_converts_alike() {
    let text = input::prose(1 << 20);
    let bytes = Codec::default().encode_text(&text).unwrap();
    let mut latin1 = vec![0; bytes.len()];
    ebcdic::ebcdic::Ebcdic::ebcdic_to_ascii(&bytes, &mut latin1, bytes.len(), false, false);
    assert!(!text.is_ascii() && latin1.into_iter().map(char::from).eq(text.chars()));
    assert_eq!(Codec::default().decode_text(&bytes), Ok(text));
}

#[test]
fn records_decode_encode_and_sum_alike() {
    let (codec, orders) = (Codec::default(), records::orders());
    let bytes = codec.encode_entries(&orders).unwrap();
    let theirs = records::binrw_decode(&bytes);
    assert_eq!(codec.entries(&bytes, ENTRIES, records::LEN).as_ref(), Ok(&orders));
    assert!(theirs.iter().map(records::BinrwOrder::to_ours).eq(orders.iter().cloned()));
    assert!(records::binrw_encode(&theirs) == *bytes);
    let wanted = orders.iter().filter(|order| order.customer == records::WANTED);
    let total: i128 = wanted.clone().map(|order| order.amount.unscaled()).sum();
    assert!(wanted.count() > ENTRIES / 20);
    assert_eq!(records::total_through_views(&bytes, records::WANTED), Ok(total));
    assert_eq!(i128::from(records::total_by_hand(&bytes, records::WANTED)), total);
}

#[test]
fn objects_decode_alike_in_both_scripts() {
    let (latin, cyrillic) = (Codec::default(), Codec::for_ccsid(1025).unwrap());
    let bytes = latin.encode_entries(&objects::objects(input::ENGLISH)).unwrap();
    assert_eq!(
        to_value(objects::binrw_decode::<objects::Latin>(&bytes)).unwrap(),
        to_value(objects::decode(latin, &bytes)).unwrap()
    );
    let bytes = cyrillic.encode_entries(&objects::objects(input::RUSSIAN)).unwrap();
    assert_eq!(
        to_value(objects::binrw_decode::<objects::Cyrillic>(&bytes)).unwrap(),
        to_value(objects::decode(cyrillic, &bytes)).unwrap()
    );
}

#[test]
fn the_chain_decodes_and_encodes_alike() {
    let bytes = Codec::default().encode_entries(&chain::links()).unwrap();
    let (ours, theirs) = (
        Codec::default().entries::<chain::Link>(&bytes, ENTRIES, 0).unwrap(),
        chain::binrw_decode(&bytes),
    );
    assert_eq!(to_value(&theirs).unwrap(), to_value(ours).unwrap());
    assert!(chain::binrw_encode(&theirs, bytes.len()) == *bytes);
}
