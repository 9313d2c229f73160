"""The `ttsprep` command."""
