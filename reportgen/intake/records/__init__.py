"""From a table with its roles to the records that the works calculate with."""
