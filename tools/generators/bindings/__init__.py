"""Writes the declarations that each language needs at the C boundary. Run it by tools/generate-bindings."""
