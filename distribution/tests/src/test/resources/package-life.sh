#!/bin/sh
# Installs, runs, upgrades, removes and purges the .deb $1. The system's folders are overlaid in a
# mount namespace first, so nothing outlasts this script. With no argument, only tries that.
set -eu
if [ -z "${PACKGATE_OUTER_MOUNTS:-}" ]; then
  PACKGATE_OUTER_MOUNTS=$(readlink /proc/self/ns/mnt) exec unshare --mount --propagation private sh "$0" "$@"
fi
[ "$PACKGATE_OUTER_MOUNTS" != "$(readlink /proc/self/ns/mnt)" ]
# This also hides a systemd that runs.
mount -t tmpfs -o mode=755 tmpfs /run
for folder in etc usr var lib; do
  [ ! -L "/$folder" ] || continue
  mkdir "/run/$folder.upper" "/run/$folder.work"
  mount -t overlay -o "lowerdir=/$folder,upperdir=/run/$folder.upper,workdir=/run/$folder.work" overlay "/$folder"
done
[ $# -gt 0 ] || exit 0

set -x
cd /run
PATH=$PATH:/usr/sbin:/sbin
unit=/lib/systemd/system/packgate.service
gateway=
trap 'cat log >&2; kill $gateway $listener 2>/dev/null || true' EXIT
python3 -c '
import os, socket
systemd = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
systemd.bind("notify")
os.chmod("notify", 0o666)
while True:
    open("heard", "ab", 0).write(systemd.recv(4096))
' &
listener=$!

apply() { dpkg --force-unsafe-io --no-triggers --force-depends "$@"; }
as_service() { setpriv --reuid packgate --regid packgate --init-groups --no-new-privs "$@"; }
fails() { if "$@"; then return 1; fi; }
eventually() {
  deadline=$(($(date +%s) + 60))
  until "$@"; do
    [ "$(date +%s)" -lt "$deadline" ]
    sleep 0.2
  done
}
is_fed() { [ "$(grep -o WATCHDOG=1 heard | wc -l)" -ge 2 ]; }
says() { packgate status --json | grep -Eq "$1"; }
start() {
  : >heard
  # shellcheck disable=SC2046,SC2094 # The unit's line is several words; stat only names the log.
  JOURNAL_STREAM=$(touch log && stat -c %d:%i log) NOTIFY_SOCKET=/run/notify WATCHDOG_USEC=2000000 \
    setpriv --reuid packgate --regid packgate --init-groups --no-new-privs \
    $(sed -n 's/^ExecStart=//p' $unit) 2>>log &
  gateway=$!
  eventually is_fed
}
stop() {
  kill "$gateway"
  wait "$gateway"
  gateway=
}

apply --purge packgate
apply --install "$1"
id -nG packgate | grep -qw dialout
[ "$(stat -c '%U:%G %a' /etc/packgate)" = "root:packgate 2750" ]
[ -L /etc/systemd/system/multi-user.target.wants/packgate.service ]
[ -z "$(find /usr/share/packgate -xtype l -o -name 'moquette*')" ]
[ "$(du -sk /usr/share/packgate | cut -f1)" -lt 9000 ]
systemd-analyze verify $unit >verified 2>&1
fails grep packgate verified

# With no configuration it is healthy and waits, and takes one as it runs.
start
grep -aq READY=1 heard
grep -q '^<6>running' log
(umask 077 && packgate init --id van --cell generic-nmc --capacity 50 --source simulator)
eventually says '"soc":0\.'
fails packgate run
packgate install /usr/share/packgate/bundles/monitoring-*.jar
stop
[ -z "$(find /var/lib/packgate ! -user packgate)" ]
fails as_service touch /etc/packgate/x /usr/share/packgate/x
fails setpriv --reuid 65534 --regid 65534 --clear-groups cat /etc/packgate/packgate.pack.cfg

echo 'SECRET=kept' >>/etc/packgate/environment
sha256sum /etc/packgate/* /var/lib/packgate/state/checkpoint >sums
dpkg-deb --raw-extract "$1" next
sed -i 's/^Version: .*/&+1/' next/DEBIAN/control
dpkg-deb -Znone --build next next.deb
apply --install next.deb
sha256sum --check sums
start
eventually says '"id":"van".*"soc":0\.'
stop

apply --remove packgate
[ ! -e /usr/bin/packgate ]
[ ! -e /usr/share/packgate ]
grep -v checkpoint sums | sha256sum --check
[ -s /var/lib/packgate/state/checkpoint ]
apply --purge packgate
[ -z "$(find /etc/packgate /var/lib/packgate /etc/systemd -path '*packgate*' 2>/dev/null || true)" ]
