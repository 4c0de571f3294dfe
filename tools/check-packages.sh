#!/usr/bin/env bash
# Packs a fresh clone of the last commit, and uses the packages outside it as a user would: the tool solves the
# example stage, and so does a new console project with the first sample of docs/api.md.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

git clone --quiet "file://$root" clone
# A version of its own, so that no cached package stands in for these.
version=0.0.0-check$(date +%s)
trap 'rm -rf "$work" "${NUGET_PACKAGES:-$HOME/.nuget/packages}"/femengine*/"$version"' EXIT
dotnet pack clone -c Release -o feed -p:Version="$version" -p:RunAnalyzers=false --verbosity quiet
sample=$(awk '/^```csharp/ { inside = 1; next } inside && /^```/ { exit } inside' clone/docs/api.md)
rm -rf clone

# Each library has its symbols and XML docs, and depends on this very version of its siblings.
for name in FemEngine FemEngine.{Numerics,Meshing,Analysis,Machines,Formats}; do
  python3 -m zipfile -e "feed/$name.$version.nupkg" "$name"
  python3 -m zipfile -e "feed/$name.$version.snupkg" "$name.symbols"
  ls "$name/README.md" "$name/lib/net10.0/$name.xml" "$name.symbols/lib/net10.0/$name.pdb" > /dev/null
  if grep 'dependency id="FemEngine' "$name/$name.nuspec" | grep -vF "version=\"[$version]\""; then
    echo "$name accepts another version of a sibling" >&2
    exit 1
  fi
done

dotnet tool install FemEngine.Cli --version "$version" --tool-path tool --source feed > /dev/null
tool/fem new cycloid > stage.yaml
tool/fem run stage.yaml 2> /dev/null | grep '^Verdict: holds'
tool/fem validate --source NAFEMS 2> /dev/null | tail -3

dotnet new console --output user --no-restore > /dev/null
dotnet add user package FemEngine --version "$version" --no-restore > /dev/null
printf '%s\nConsole.WriteLine($"{stage.Status}: {greatest:F0} N");\n' "$sample" > user/Program.cs
dotnet run --project user -c Release -p:RestoreAdditionalProjectSources="$work/feed" | grep '^Holds: 5[34]. N'
