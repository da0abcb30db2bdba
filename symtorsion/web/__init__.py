"""The local page. It only passes text to the library and shows what comes back."""
