#!/bin/sh
# Usage: find-jdk.sh MAJOR
# Prints the home of a JDK of that version or newer: JAVA_HOME, the one on PATH, or one in the
# usual places. Prints nothing if there is none.
oldest=$1
on_path=$(command -v javac) && on_path=$(dirname "$(dirname "$(readlink -f "$on_path")")")

for home in "$JAVA_HOME" "$on_path" /usr/lib/jvm/* /usr/java/* /opt/java/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "$HOME"/.sdkman/candidates/java/*; do
    [ -x "$home/bin/javac" ] && [ -r "$home/release" ] || continue
    major=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release")
    if [ "${major:-0}" -ge "$oldest" ]; then
        echo "$home"
        break
    fi
done
