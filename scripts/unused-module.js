// Stands in for a module that a bundle imports but never uses.
