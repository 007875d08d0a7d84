#!/bin/sh
# Instala Cardumen para este usuario / Installs Cardumen for this user:  ./install.sh [--uninstall]
set -eu

here=$(cd "$(dirname "$0")" && pwd -P)
data=${XDG_DATA_HOME:-$HOME/.local/share}
program=$HOME/.local/lib/cardumen
command=$HOME/.local/bin/cardumen
entry=$data/applications/cardumen.desktop
icon=$data/icons/hicolor/scalable/apps/cardumen.svg

# By name, so that whatever the user saved in the folder stays.
remove_program() {
    for name in _internal cardumen cardumen-cli cardumen.desktop cardumen.svg install.sh LICENCIAS.txt; do
        rm -rf "${program:?}/$name"
    done
}

install_program() {
    mkdir -p "$program" "${command%/*}" "${entry%/*}" "${icon%/*}"
    if [ "$here" != "$(cd "$program" && pwd -P)" ]; then
        remove_program
        cp -RP "$here/." "$program"
    fi
    ln -sf "$program/cardumen-cli" "$command"
    cp "$program/cardumen.svg" "$icon"
    { grep -v '^Exec=' "$program/cardumen.desktop"; printf 'Exec="%s" %%f\n' "$program/cardumen"; } >"$entry"
    echo "Cardumen: instalado en / installed in $program"
}

uninstall_program() {
    remove_program
    rm -f "$command" "$entry" "$icon"
    rmdir "$program" 2>/dev/null || true
    echo "Cardumen: desinstalado / uninstalled"
}

case ${1:-} in
    "") install_program ;;
    --uninstall) uninstall_program ;;
    *) echo "$0 [--uninstall]" >&2; exit 2 ;;
esac
update-desktop-database "${entry%/*}" 2>/dev/null || true
