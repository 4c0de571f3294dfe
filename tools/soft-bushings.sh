#!/bin/bash
# Do soft bushings bring more pins into contact? Prints the table in docs/cycloid-examples.md.
# usage: tools/soft-bushings.sh [FEM]    (needs jq)
set -euo pipefail
fem=${1:-fem}
deck=$(dirname "$0")/../examples/cycloid/small-stage-1.yaml
out=$(mktemp -d)
trap 'rm -r "$out"' EXIT

# usage: row LABEL SETTING...
row() {
  local label=$1 settings=()
  shift
  for setting in load.torque=30Nm "$@"; do settings+=(--set "$setting"); done
  for angle in 0 37 100; do
    "$fem" run "$deck" --out "$out" --json "${settings[@]}" --set load.crank_angle=${angle}deg \
      2> >(grep -v '^Pass' >&2)
  done | jq -rs --arg row "$label" '
    def mean(f): [.[].positions[] | f] | add / length * 10 | round / 10;
    def greatest(pins): [.[].positions[] | pins[].force_N] | max | round;
    [$row, mean(.ring_pins_in_contact), greatest(.ring_pins), mean(.output_pins_in_contact), greatest(.output_pins),
      mean(.windup_rad * 10800 / 3.14159265), ([.[].warnings[].code] | unique | join(", "))]
    | "| \(map(tostring) | join(" | ")) |"'
}

echo "| ring pins | clearance | bushings | ring pins touching | greatest, N | output pins touching | greatest, N" \
  "| wind-up, arcmin | warnings |"
echo "| --- | --- | --- | ---: | ---: | ---: | ---: | ---: | --- |"
for ring in bare bushed; do
  for clearance in no yes; do
    for material in steel bronze pps ptfe; do
      changes=("output.bushing.material=$material" "eccentric.bushing.material=$material")
      if [ $ring = bushed ]; then
        changes+=(ring.pin_diameter=7mm "ring.bushing={outer_diameter: 10 mm, material: $material}")
      fi
      if [ $clearance = yes ]; then
        changes+=(disk.pin_radius_offset=0.02mm output.hole_clearance=0.04mm)
      fi
      row "$ring | $clearance | $material" "${changes[@]}"
    done
  done
done
