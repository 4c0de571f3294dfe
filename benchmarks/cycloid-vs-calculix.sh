#!/usr/bin/env bash
# Times the example stage, from deck to results, beside CalculiX on an .inp of the same stage. Both get two threads.
#
#   benchmarks/cycloid-vs-calculix.sh STAGE.inp
#
# Needs ccx and GNU time (Debian: calculix-ccx, time). Exits 1 if the ratio or the memory misses its target.
set -euo pipefail
export LC_ALL=C

least_ratio=20
most_megabytes=1000
repeats=5

if [ $# != 1 ] || [ ! -f "$1" ]; then
  sed -n '2,6s/^# \?//p' "$0" >&2
  exit 2
fi

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$1" "$work/job.inp"
dotnet publish "$root/src/FemEngine.Cli" -c Release -o "$work/tool" --disable-build-servers >"$work/log" \
  || { cat "$work/log" >&2; exit 1; }
cd "$work"

# Prints the seconds and peak kilobytes of a whole process.
measure() {
  /usr/bin/time -o usage -f '%e %M' "$@" >log 2>&1 || { tail log >&2; return 1; }
  cat usage
}

peer=$(OMP_NUM_THREADS=2 measure ccx -i job)
if grep '\*ERROR' log >&2; then
  exit 1
fi

for _ in $(seq $repeats); do
  measure tool/fem run "$root/examples/cycloid-stage.yaml" --out results --threads 2
done >runs
ours="$(sort -n runs | sed -n "$(((repeats + 1) / 2))s/ .*//p") $(cut -d' ' -f2 runs | sort -n | tail -1)"

echo "$peer $ours" | awk -v ratio=$least_ratio -v memory=$most_megabytes -v repeats=$repeats '{
  printf "CalculiX   %7.2f s %6d MB\n", $1, $2 / 1000
  printf "FemEngine  %7.2f s %6d MB  (median time and greatest memory of %d runs)\n", $3, $4 / 1000, repeats
  printf "%.1f times faster; the targets are %d times and under %d MB\n", $1 / $3, ratio, memory
  exit !($1 / $3 >= ratio && $4 / 1000 < memory)
}'
