# Makes the class-data archive that bin/filterchain has asked for, in its folder "making".
# Usage: sh make-archive.sh JAVA HOME ARCHIVE [OPTION...], with the options that a run must share with its archive
trap '' INT
umask 077
java=$1 home=$2 archive=$3
shift 3
# From Java 25 on the archive is an AOT cache, whose classes are linked already.
cd "${archive%/*}" &&
  "$java" "$@" -Dfilterchain.home="$home" -XX:DumpLoadedClassList=making/classes -cp "$home/lib/*" org.filterchain.cli.Warmup making &&
  "$java" "$@" -Xshare:dump -XX:+IgnoreUnrecognizedVMOptions -XX:+AOTClassLinking \
    -XX:SharedClassListFile=making/classes -XX:SharedArchiveFile=making/archive -cp "$home/lib/*" &&
  rm -f ./*.jsa ./*.sum && cksum <making/archive >"$archive.sum" && mv making/archive "$archive" && rm -rf making
