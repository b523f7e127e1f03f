"""What a DataFrame remembers of its file: the keys of `DataFrame.attrs`.

The values are plain lists and dicts, because pandas writes them to Parquet as JSON.
"""

NOTICES = "notices"  # list of sentences
DOUBTS = "doubts"  # those of them that may have changed the ranking
COST = "cost"  # names of the cost columns
UNITS = "units"  # column name -> how the file wrote its values: "%", "yes/no", "€", "kg"
FILLED = "filled"  # column name -> whether it was a cost when its gaps got the worst value

# The rest are private.
FINDINGS = "_findings"  # the notices as data: a list of `Finding.to_record()`
READ = "_read"  # what was read, as [topic, text] pairs: ["Rows", "2: 'Alder', 'Elm'"]
LEFT_OUT = "_left_out"  # sentences on what was left out and why, one for each kind
FEATURES = "_features"  # the table's column names, as they were read
NAMED_COSTS = "_named_costs"  # the costs that the user named, in that order
FINGERPRINT = "_fingerprint"  # a checksum of the table as it was read
FORMATS = "_formats"  # column name -> the workbook's number format, such as "0.0%"
