#!/usr/bin/env bash
# Usage: tools/local-slurm.sh COMMAND...
# Runs a command beside a Slurm cluster of this one machine, whose job arrays have at most three tasks.
# The cluster checks no credentials, so it gets a network of its own. Needs slurmctld, slurmd, slurm-client, iproute2.
set -euo pipefail
if [ "${1:-}" != --inside ]; then
  exec unshare --net $([ "$(id -u)" = 0 ] || echo --map-root-user) bash "$0" --inside "$@"
fi
shift

# Name lookup ignores a machine whose only address is 127.0.0.1.
ip link set dev lo up
ip address add 127.0.1.1/8 dev lo

state=$(mktemp -d)
node=$(hostname -s)
export SLURM_CONF=$state/slurm.conf PATH=$PATH:/usr/sbin
printf '%s\n' CgroupPlugin=cgroup/v1 > "$state/cgroup.conf"
printf '%s\n' ClusterName=local MaxArraySize=3 SlurmUser=root AuthType=auth/none CredType=cred/none \
  "SlurmctldHost=$node(127.0.0.1)" "NodeName=$node NodeAddr=127.0.0.1 CPUs=$(nproc)" \
  "PartitionName=all Nodes=$node Default=YES" SelectType=select/cons_tres SelectTypeParameters=CR_CPU \
  ProctrackType=proctrack/linuxproc SchedulerParameters=batch_sched_delay=0 "StateSaveLocation=$state" \
  "SlurmdSpoolDir=$state" "SlurmctldPidFile=$state/slurmctld.pid" "SlurmdPidFile=$state/slurmd.pid" > "$SLURM_CONF"

trap 'kill $(jobs -p); wait; rm -rf "$state"' EXIT
for daemon in slurmctld slurmd; do
  $daemon -D &> "$state/$daemon.log" &
done
until [ "$(sinfo --noheader --format=%t 2> /dev/null)" = idle ]; do
  [ $SECONDS -lt 60 ] || { cat "$state"/*.log >&2; exit 1; }
  sleep 0.3
done
"$@"
