"""Shows a button from which the file named on the command line can be dragged, as from a file manager."""

import sys
from pathlib import Path

import gi

gi.require_versions({"Gdk": "3.0", "Gtk": "3.0"})
from gi.repository import Gdk, Gtk  # noqa: E402

button = Gtk.Button(label="Drag")
button.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
button.drag_source_add_uri_targets()
button.connect("drag-data-get", lambda _button, _drag, data, *_: data.set_uris([Path(sys.argv[1]).as_uri()]))
window = Gtk.Window(title="Drag source")
window.add(button)
window.show_all()
Gtk.main()
