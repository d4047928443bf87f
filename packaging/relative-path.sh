# Prints the path from the directory $1 to the directory $2, behind any symbolic links. Only GNU's realpath can do so.
set -eu
unset CDPATH
from=$(cd "$1" && pwd -P)
to=$(cd "$2" && pwd -P)
from=${from%/}/
to=${to%/}/

path=
while [ "${to#"$from"}" = "$to" ]; do
    from=${from%/*/}/
    path=../$path
done
path=$path${to#"$from"}
path=${path%/}
printf '%s\n' "${path:-.}"
