# Installs what the checks need. Each function does nothing when its tools are already there.
# shellcheck shell=bash

# Everything but Debian's packages goes in this folder.
tools=${ESCGEN_TOOLS:-$PWD/target/tools}

# Runs a download again if it fails, since one lost connection should not fail the whole run.
retry() {
    "$@" || { sleep 10 && "$@"; } || { sleep 30 && "$@"; }
}

apt_get() {
    DEBIAN_FRONTEND=noninteractive retry apt-get -qq -o DPkg::Lock::Timeout=300 "$@"
}

# One source that can't be reached need not be the one that has our packages.
update_package_lists() {
    apt_get update || echo "warning: some package lists are out of date" >&2
}

# Installs those of the named Debian packages that are missing. It starts no service.
install_packages() (
    missing=()
    for package; do
        status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) || true
        [[ $status == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    # Debian's packages ask this script before they start a service, and 101 forbids it.
    policy=/usr/sbin/policy-rc.d
    if [[ ! -e $policy ]]; then
        trap 'rm "$policy"' EXIT
        printf '#!/bin/sh\nexit 101\n' >"$policy"
        chmod +x "$policy"
    fi
    echo "installing ${missing[*]}"
    update_package_lists
    apt_get install --yes --no-install-recommends "${missing[@]}" >/dev/null
)

# Unpacks Debian's Rust, which comes with the source of its standard library. Installing it could
# replace the machine's own.
unpack_debian_rust() {
    [[ ! -e $tools/rust ]] || return 0
    local scratch=$tools/rust.partial archive
    rm -rf "$scratch"
    mkdir -p "$scratch/archives/partial"
    update_package_lists
    apt_get install --yes --download-only --reinstall --no-install-recommends \
        -o Dir::Cache::archives="$scratch/archives" -o APT::Sandbox::User=root \
        rustc-web cargo-web rust-web-src libstd-rust-web-dev
    for archive in "$scratch"/archives/*.deb; do
        dpkg-deb --extract "$archive" "$scratch"
    done
    rm -r "$scratch/archives"
    mv "$scratch" "$tools/rust"
}

# Makes a Windows installation for wine, and has later commands use it.
prepare_wine() {
    install_packages wine wine64 gcc-mingw-w64-x86-64-win32
    # Without a UTF-8 locale, wine can't name files that are not ASCII.
    export WINEPREFIX=$tools/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
    local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [[ ! -e $library ]] || return 0
    mkdir -p "$WINEPREFIX"
    wineboot --init
    wineserver --wait
    [[ -e $library ]] || x86_64-w64-mingw32-gcc -shared -o "$library" .ci/bcryptprimitives.c
}
