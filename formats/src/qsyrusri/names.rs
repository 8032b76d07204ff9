//! The fields of USRI0300 that need more than decoding.

use alloc::string::String;

use ibmi_layout::{Char, Codec, Result};

use super::Usri0300;
use crate::common::PathName;

const USER_OPTIONS: &str = "*CLKWD *EXPERT *HLPFULL *STSMSG *NOSTSMSG *ROLLKEY *PRTMSG";
const LOCALE_ATTRIBUTES: &str = "*NONE *SYSVAL *CCSID *DATFMT *DATSEP *SRTSEQ *TIMSEP *DECFMT";
const ACTIONS: &str = "*CMD *CREATE *DELETE *JOBDTA *OBJMGT *OFCSRV *PGMADP *SAVRST *SECURITY \
    *SERVICE *SPLFDTA *SYSMGT *OPTICAL *AUTFAIL *JOBBAS *JOBCHGUSR *NETBAS *NETCLU *NETCMN *NETFAIL \
    *NETSCK *PGMFAIL *PRTDTA *SECCFG *SECDIRSRV *SECIPC *SECNAS *SECRUN *SECSCKD *SECVFY *SECVLDL \
    *NETSECURE *NETUDP";

fn chosen(letters: &str, names: &'static str) -> impl Iterator<Item = &'static str> {
    letters.chars().zip(names.split(' ')).filter(|(letter, _)| *letter == 'Y').map(|(_, name)| name)
}

impl Usri0300 {
    /// The user options that are on, such as `*EXPERT`.
    pub fn user_option_names(&self) -> impl Iterator<Item = &'static str> {
        chosen(&self.user_options, USER_OPTIONS)
    }

    /// The kinds of action that are audited, such as `*CMD`, as far as they are known.
    pub fn audited_action_names(&self) -> impl Iterator<Item = &'static str> {
        chosen(&self.user_action_audit_level, ACTIONS)
    }

    /// The job attributes that come from the locale, such as `*CCSID`.
    pub fn locale_job_attribute_names(&self) -> impl Iterator<Item = &'static str> {
        chosen(&self.locale_job_attributes, LOCALE_ATTRIBUTES)
    }

    /// The locale's path, or a special value such as `*SYSVAL`. The codec is the job's.
    ///
    /// # Errors
    ///
    /// If the bytes are neither.
    pub fn locale(&self, codec: &Codec) -> Result<String> {
        match self.locale_path_name.as_slice() {
            [] => Ok(String::new()),
            special if special.len() == 10 => codec.decode::<Char<10>>(special).map(String::from),
            path => Ok(codec.decode::<PathName>(path)?.path),
        }
    }
}
