# Makes the class-data archive that bin/filterchain has asked for, in its folder "making".
# Usage: sh make-archive.sh JAVA HOME ARCHIVE
trap '' INT
umask 077
# From Java 25 on the archive is an AOT cache, whose classes are linked already.
cd "${3%/*}" &&
  "$1" -XX:DumpLoadedClassList=making/classes -cp "$2/lib/*" org.filterchain.cli.Warmup making &&
  "$1" -Xshare:dump -XX:+IgnoreUnrecognizedVMOptions -XX:+AOTClassLinking \
    -XX:SharedClassListFile=making/classes -XX:SharedArchiveFile=making/archive -cp "$2/lib/*" &&
  rm -f ./*.jsa ./*.sum && cksum <making/archive >"$3.sum" && mv making/archive "$3" && rm -rf making
