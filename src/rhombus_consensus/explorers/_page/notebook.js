// The entry point in a notebook, as anywidget expects it.

export default { render: ({ model, el }) => mount(model, el) };
