# Creates the class-data sharing (CDS) archive that bin/filterchain has asked for. It works in the
# folder "making" beside ARCHIVE, which the launcher has created as a lock.
# Usage: sh make-archive.sh JAVA HOME ARCHIVE [OPTION...]
# The options are those JVM options that must be the same when the archive is created and used.
trap '' INT
umask 077
java=$1 home=$2 archive=$3
shift 3
# From Java 25 on the archive is an AOT cache, whose classes are already linked.
cd "${archive%/*}" &&
  "$java" "$@" -Dfilterchain.home="$home" -XX:DumpLoadedClassList=making/classes -cp "$home/lib/*" org.filterchain.cli.CdsTraining making &&
  "$java" "$@" -Xshare:dump -XX:+IgnoreUnrecognizedVMOptions -XX:+AOTClassLinking \
    -XX:SharedClassListFile=making/classes -XX:SharedArchiveFile=making/archive -cp "$home/lib/*" &&
  rm -f ./*.jsa ./*.sum && cksum <making/archive >"$archive.sum" && mv making/archive "$archive" && rm -rf making
