#!/usr/bin/env bash
# Measures which core functions loop inside which hooks, and writes ../observed.json.
#
#   run.sh WORDPRESS_DIR            all calls
#   run.sh WORDPRESS_DIR PATTERN    only the functions that match a regular expression, to stdout
#
# Needs php (with mysqli, pcntl and posix) and mariadb-server. WORDPRESS_DIR is only read.
set -euo pipefail

if [[ $# -lt 1 || ! -f $1/wp-settings.php ]]; then
  echo "usage: $0 WORDPRESS_DIR [PATTERN]" >&2
  exit 2
fi
wordpress=$(cd "$1" && pwd)
pattern=${2:-}
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
PATH=$PATH:/usr/sbin

finish() {
  local running
  running=$(jobs -p)
  [[ -z $running ]] || kill $running 2>/dev/null || true
  wait
  rm -rf "$work"
}
trap finish EXIT

server=(--no-defaults --datadir="$work/data" --user="$(id -un)" --skip-networking --innodb-log-file-size=16M)
mariadb-install-db "${server[@]}" --auth-root-authentication-method=normal --skip-test-db >"$work/db.log" 2>&1 ||
  { cat "$work/db.log" >&2; exit 1; }
mariadbd "${server[@]}" --socket="$work/db.sock" --innodb-flush-log-at-trx-commit=0 >"$work/db.log" 2>&1 &
for _ in {1..150}; do
  [[ -S $work/db.sock ]] && break
  sleep 0.2
done
[[ -S $work/db.sock ]] || { cat "$work/db.log" >&2; exit 1; }

# PHP itself loses every way out; offline.php refuses to run otherwise.
no_network=mail,popen,proc_open,fsockopen,pfsockopen,stream_socket_client,socket_connect,curl_exec,curl_multi_exec
no_network+=,ftp_connect,gethostbyname,gethostbynamel,gethostbyaddr,dns_get_record,checkdnsrr
# The opcode cache keeps WordPress's code in shared memory, which makes each trial's fork cheap.
php=(php -d disable_functions=$no_network -d allow_url_fopen=0 -d display_errors=stderr -d log_errors=0
  -d memory_limit=1G -d opcache.enable_cli=1)

measuring=()
for site in marked blog admin; do
  "${php[@]}" "$here/install.php" "$wordpress" "$work" $site
  "${php[@]}" "$here/measure.php" "$wordpress" "$work" $site "$pattern" &
  measuring+=($!)
done
failed=0
for process in "${measuring[@]}"; do
  wait "$process" || failed=1
done
[[ $failed == 0 ]] || exit 1

php -d memory_limit=2G "$here/report.php" "$wordpress" "$work" >"$work/observed.json"
if [[ -n $pattern ]]; then
  cat "$work/observed.json"
else
  cp "$work/observed.json" "$here/../observed.json"
fi
