#!/bin/sh
# Passes for the memory checker that it is named after: it leaves an empty log where its arguments ask for one.
log=
previous=
for word; do
  case $word in --log-file=* | -log-file=*) log=${word#*=} ;; esac
  case $previous in /X | --log-file) log=$word ;; esac
  previous=$word
done
[ -z "$log" ] || : >>"$log"

# In CUDA's case the test itself fills the log. It follows the last option and that option's value.
if [ "${0##*/}" = cuda-memcheck ]; then
  while printf '%s\n' "$@" | grep -q '^--'; do shift; done
  shift
  PSEUDO_LOGFILE=$log "$@"
fi
exit 0
