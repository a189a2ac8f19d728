# Sourced by check and generate, in this folder: puts the pinned tools on the PATH.
if ! cmp -s requirements-dev.txt .tools/installed.txt; then
  python3 -m venv --clear .tools
  .tools/bin/pip install --quiet --disable-pip-version-check --no-compile -r requirements-dev.txt
  cp requirements-dev.txt .tools/installed.txt
fi
PATH=$PWD/.tools/bin:$PATH
