//! The serde forms.

use ibmi_formats::qdcrnwsd::{AccessMode, Nwsd0800, Port};
use ibmi_formats::qzlsolst::{Completeness, DeviceType};
use serde_json::{from_value, json};

use crate::formats::{for_each_receiver, for_each_record};
use crate::support::{sample, sample_records};

#[test]
fn codes_in_json_lose_nothing() {
    let cases = [
        (AccessMode::SharedUpdate, json!("shared_update")),
        (AccessMode::Other("*NEW".into()), json!("*NEW")),
        (AccessMode::Other("*UPDATE2".into()), json!("*UPDATE2")),
        (AccessMode::Other("other text".into()), json!("other text")),
        (AccessMode::Other("".into()), json!("")),
        (AccessMode::Other("read".into()), json!({"other": "read"})),
        (AccessMode::Other("UPDATE".into()), json!({"other": "UPDATE"})),
    ];
    for (mode, written) in cases {
        assert_eq!(serde_json::to_value(&mode).unwrap(), written);
        assert_eq!(from_value::<AccessMode>(written).unwrap(), mode);
    }
    assert_eq!(from_value::<AccessMode>(json!("*READ")).unwrap(), AccessMode::Read);
    assert_eq!(from_value::<Port>(json!("*VRTETH10")).unwrap(), Port::Other("*VRTETH10".into()));
    assert!(
        from_value::<AccessMode>(json!(1)).unwrap_err().to_string().contains("`update`, `read`")
    );
}

#[test]
fn a_mistyped_code_is_understood_or_refused() {
    assert_eq!(from_value::<AccessMode>(json!(" update ")).unwrap(), AccessMode::Update);
    assert_eq!(from_value::<AccessMode>(json!("Shared-Update")).unwrap(), AccessMode::SharedUpdate);
    assert_eq!(from_value::<Completeness>(json!("COMPLETE")).unwrap(), Completeness::Complete);
    assert_eq!(from_value::<DeviceType>(json!("Disk")).unwrap(), DeviceType::Disk);
    for (typed, name) in [
        ("UPDATE", "update"),
        ("*update", "update"),
        ("updte", "update"),
        ("raed", "read"),
        ("SHRUPD", "shared_update"),
        ("shared_updates", "shared_update"),
    ] {
        let error = from_value::<AccessMode>(json!(typed)).unwrap_err().to_string();
        assert!(error.contains(&format!("\"{name}\"")), "{error}");
    }
}

#[test]
fn formats_that_describe_themselves_work() {
    fn check<T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug>(
        value: &T,
    ) {
        for stored in [rmp_serde::to_vec(value), rmp_serde::to_vec_named(value)] {
            assert_eq!(&rmp_serde::from_slice::<T>(&stored.unwrap()).unwrap(), value);
        }
    }
    macro_rules! receiver {
        ($name:literal, $type:ty) => {
            check(&sample::<$type>($name))
        };
    }
    macro_rules! records {
        ($name:literal, $type:ty) => {
            check(&sample_records::<$type>($name))
        };
    }
    for_each_receiver!(receiver);
    for_each_record!(records);
}

#[test]
fn other_formats_fail_and_do_not_misread() {
    assert!(postcard::to_allocvec(&sample::<Nwsd0800>("NWSD0800")).is_err());
    let stored = postcard::to_allocvec(&AccessMode::Read).unwrap();
    assert_eq!(postcard::from_bytes::<AccessMode>(&stored), Err(postcard::Error::WontImplement));
}
