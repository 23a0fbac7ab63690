#!/bin/sh
set -e
[ "$1" != remove ] || rm -f /usr/bin/pathlight
