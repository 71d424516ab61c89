//! `mysql` and `postgres` before real servers, which run from a scratch folder on a Unix socket.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::common::*;
use crate::databases::{BYTEA_LITERALS, MYSQL_LITERALS, POSTGRES_LITERALS};
use crate::{all_texts, short_texts};

/// Texts whose last byte starts a pair in a double-byte encoding, before what could end a literal.
fn double_byte_texts() -> Vec<Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(12);
    let pieces =
        ["中", "あ", "É", "😀", "\\", "'", "\\'", "1", "\n", "\0", "), ('", "; SELECT 1; -- "];
    (0..1000).map(|_| mixture(&mut random, &pieces, 6).into_bytes()).collect()
}

fn claims_of(cases: &[(&str, &str)]) -> Claims {
    let mut claims = Claims::default();
    cases.iter().for_each(|&(literal, value)| claims.add(literal.into(), value.into()));
    claims
}

/// What `client` prints, in hex, for each literal between the two halves of `query`.
fn select(client: &mut Command, setting: &str, query: [&str; 2], claims: &Claims) -> Vec<Vec<u8>> {
    let statement =
        |literal: &Vec<u8>| [query[0].as_bytes(), literal, query[1].as_bytes(), b";\n"].concat();
    let script: Vec<_> =
        format!("{setting};\n").bytes().chain(claims.literals.iter().flat_map(statement)).collect();
    hex_records(&run_script(client, &script))
}

struct MariaDb {
    server: Child,
    folder: Folder,
}

impl MariaDb {
    fn start() -> Self {
        let folder = Folder::new();
        let server = Command::new("/usr/sbin/mariadbd")
            .args(["--no-defaults", "--skip-networking", "--skip-grant-tables", "--user=root"])
            .args(["--skip-innodb", "--default-storage-engine=MyISAM", "--datadir"])
            .arg(folder.root())
            .arg("--socket")
            .arg(folder.path("socket"))
            .stderr(Stdio::null())
            .spawn();
        let database = Self { server: server.unwrap(), folder };
        let is_ready = |_| {
            sleep(Duration::from_millis(100));
            UnixStream::connect(database.folder.path("socket")).is_ok()
        };
        assert!((0..600).any(is_ready), "MariaDB does not start");
        database
    }

    fn select(&self, charset: &str, mode: &str, claims: &Claims) -> Vec<Vec<u8>> {
        let mut client = Command::new("mariadb");
        client.args([
            "--no-defaults",
            "--protocol=socket",
            "-NB",
            "--default-character-set",
            charset,
        ]);
        client.arg("--socket").arg(self.folder.path("socket"));
        select(
            &mut client,
            &format!("SET NAMES {charset}, sql_mode = {mode}"),
            ["SELECT LOWER(HEX(", "))"],
            claims,
        )
    }
}

impl Drop for MariaDb {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

#[test]
#[ignore = "needs MariaDB"]
fn mariadb_reads_every_text_and_no_mode_ends_one_early() {
    let database = MariaDb::start();
    let mut claims = claims_of(MYSQL_LITERALS);
    claims.write(&quote("mysql"), &all_texts());
    claims.write(&quote("mysql").width(9), &short_texts(100));
    claims.write(&quote("mysql").binary(true), &all_bytes());
    claims.check("MariaDB", &database.select("utf8mb4", "DEFAULT", &claims));

    let mut claims = Claims::default();
    claims.write(&quote("mysql"), &[short_texts(200), double_byte_texts()].concat());
    for charset in ["utf8mb4", "gbk", "big5", "sjis"] {
        claims.check(charset, &database.select(charset, "'ANSI_QUOTES'", &claims));
        // Here the escapes stay as they are written, and it is enough that they give the text.
        let unescape = |value: &Vec<u8>| {
            let body = str::from_utf8(value).unwrap().replace('\'', "''");
            unescape("mysql").convert(&body).unwrap().into_bytes()
        };
        let found = database.select(charset, "'NO_BACKSLASH_ESCAPES'", &claims);
        claims.check(charset, &found.iter().map(unescape).collect::<Vec<_>>());
    }
}

struct Postgres {
    programs: PathBuf,
    folder: Folder,
}

impl Postgres {
    fn start() -> Self {
        let versions = fs::read_dir("/usr/lib/postgresql").unwrap();
        let programs = versions.map(|version| version.unwrap().path().join("bin")).max().unwrap();
        let database = Self { programs, folder: Folder::new() };
        fs::set_permissions(database.folder.root(), Permissions::from_mode(0o777)).unwrap();
        let options = format!("-c listen_addresses= -k {}", database.folder.root().display());
        assert!(database.run("initdb", &["-U", "judge", "-E", "UTF8", "--no-locale", "--no-sync"]));
        assert!(database.run("pg_ctl", &["start", "-w", "-l", "log", "-o", &options]));
        database
    }

    /// The server's programs refuse to run as root.
    fn run(&self, program: &str, arguments: &[&str]) -> bool {
        let is_root = fs::metadata(self.folder.root()).unwrap().uid() == 0;
        let mut command = Command::new(if is_root { "runuser" } else { "env" });
        command.args(if is_root { &["-u", "nobody", "--"][..] } else { &[] });
        command.arg(self.programs.join(program)).args(["-D", "data"]).args(arguments);
        command.current_dir(self.folder.root()).output().unwrap().status.success()
    }

    fn check(&self, setting: &str, query: [&str; 2], claims: &Claims) {
        let mut client = Command::new(self.programs.join("psql"));
        client.env_clear().env("PGCLIENTENCODING", "UTF8").arg("-h").arg(self.folder.root());
        client.args(["-XqAt", "-U", "judge", "postgres"]);
        claims.check(setting, &select(&mut client, setting, query, claims));
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        self.run("pg_ctl", &["stop", "-w", "-m", "immediate"]);
    }
}

#[test]
#[ignore = "needs PostgreSQL"]
fn postgres_reads_every_text_under_every_setting() {
    let database = Postgres::start();
    let (text, bytea) =
        (["SELECT encode(convert_to(", ", 'UTF8'), 'hex')"], ["SELECT encode(", ", 'hex')"]);
    let conforming =
        |value| format!("SET backslash_quote = on; SET standard_conforming_strings = {value}");
    database.check(&conforming("on"), text, &claims_of(POSTGRES_LITERALS));
    database.check(&conforming("on"), bytea, &claims_of(BYTEA_LITERALS));

    let (mut texts, mut bytes, mut risky) = <[Claims; 3]>::default().into();
    texts.write(&quote("postgres"), &all_texts());
    texts.write(&quote("postgres:raw"), &all_texts());
    texts.write(&quote("postgres").width(9), &short_texts(100));
    bytes.write(&quote("postgres").binary(true), &all_bytes());
    risky.write(&quote("postgres"), &double_byte_texts());
    for setting in ["on", "off"].map(conforming) {
        database.check(&setting, text, &texts);
        database.check(&setting, bytea, &bytes);
        for encoding in ["GBK", "GB18030", "BIG5", "SJIS", "LATIN1"] {
            database.check(&format!("{setting}; SET NAMES '{encoding}'"), text, &risky);
        }
    }
}
