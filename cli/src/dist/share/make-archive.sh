# Makes the class-data archive that bin/filterchain has asked for, in its folder "making".
# Usage: sh make-archive.sh JAVA HOME ARCHIVE
trap '' INT
umask 077
cd "${3%/*}" &&
  "$1" -XX:DumpLoadedClassList=making/classes -cp "$2/lib/*" org.filterchain.cli.Warmup making &&
  "$1" -Xshare:dump -XX:SharedClassListFile=making/classes -XX:SharedArchiveFile=making/archive -cp "$2/lib/*" &&
  rm -f ./*.jsa ./*.sum && cksum <making/archive >"$3.sum" && mv making/archive "$3" && rm -rf making
