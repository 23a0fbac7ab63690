@echo off
"%~dp0..\..\Pathlight.exe" --pathlight-command --log-level=3 -- %*
