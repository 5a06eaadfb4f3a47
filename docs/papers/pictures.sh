#!/bin/sh
# Draws the pictures in docs/images, all but the screenshot of the workbench.
# It needs pdftoppm, and fracepi on the path or named by FRACEPI.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fracepi() { command "${FRACEPI:-fracepi}" "$@" > /dev/null; }

# A figure's own PNG is made for print. Drawn from the PDF at so many pixels across, it is a fraction of the size.
shrink() { pdftoppm -png -singlefile -scale-to-x "$3" -scale-to-y -1 "$work/$2.pdf" "$root/docs/images/$1"; }

picture() {
  name=$1 width=$2
  shift 2
  fracepi "$@" -o "$work/$name.pdf"
  shrink "$name" "$name" "$width"
}

picture sir 1000 simulate "$root/examples/sir.epi" --order 0.7,0.85,1
picture memoryless 800 simulate seir-clearance --order 0.5,1 --method efork2-memoryless --step 0.01 --until 40 --show E,I
picture boarding-school 800 fit "$root/examples/boarding-school.epi" "$root/examples/boarding-school.csv" \
  --estimate beta,gamma

fracepi report seair-saturating -o "$work/report.tex"
shrink flows report-figure-1 700
