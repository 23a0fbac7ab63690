#!/bin/sh
# For electron-builder's own .deb. The one of deb.ts holds the link and the mode itself.
set -e
ln -sf /opt/Pathlight/resources/bin/pathlight /usr/bin/pathlight
chmod 4755 /opt/Pathlight/chrome-sandbox
