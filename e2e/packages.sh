# Sourced by the scripts that need programs from Debian's packages.

needed=()

# need PACKAGE COMMAND...: notes the package unless one of the commands exists.
need() {
  local package=$1 program
  shift
  for program in "$@"; do
    PATH=$PATH:/usr/sbin command -v "$program" >/dev/null && return
  done
  needed+=("$package")
}

install_needed() {
  [ ${#needed[@]} -gt 0 ] || return 0
  if ! command -v apt-get >/dev/null; then
    echo "Please install: ${needed[*]}" >&2
    return 1
  fi
  local as_root=()
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  echo "Installing ${needed[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${needed[@]}"
}
