"""Rewriting the manifests of speech corpora, on one machine or a cluster."""
