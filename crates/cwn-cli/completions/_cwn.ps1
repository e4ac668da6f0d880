
using namespace System.Management.Automation
using namespace System.Management.Automation.Language

Register-ArgumentCompleter -Native -CommandName 'cwn' -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)

    $commandElements = $commandAst.CommandElements
    $command = @(
        'cwn'
        for ($i = 1; $i -lt $commandElements.Count; $i++) {
            $element = $commandElements[$i]
            if ($element -isnot [StringConstantExpressionAst] -or
                $element.StringConstantType -ne [StringConstantType]::BareWord -or
                $element.Value.StartsWith('-') -or
                $element.Value -eq $wordToComplete) {
                break
        }
        $element.Value
    }) -join ';'

    $completions = @(switch ($command) {
        'cwn' {
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('solve', 'solve', [CompletionResultType]::ParameterValue, 'Find the smallest radius for K centers')
            [CompletionResult]::new('cover', 'cover', [CompletionResultType]::ParameterValue, 'Find the fewest centers for a radius')
            [CompletionResult]::new('maxcover', 'maxcover', [CompletionResultType]::ParameterValue, 'Find the most weight that K centers reach within a radius')
            [CompletionResult]::new('evaluate', 'evaluate', [CompletionResultType]::ParameterValue, 'Measure how well the centers of --existing serve')
            [CompletionResult]::new('sweep', 'sweep', [CompletionResultType]::ParameterValue, 'Find the smallest radius, or the most weight, for each k of a range')
            [CompletionResult]::new('verify', 'verify', [CompletionResultType]::ParameterValue, 'Measure a saved result again, and prove its bound again from its witness')
            [CompletionResult]::new('inspect', 'inspect', [CompletionResultType]::ParameterValue, 'Say what a file holds, and which methods apply to it')
            [CompletionResult]::new('canonical', 'canonical', [CompletionResultType]::ParameterValue, 'List the paper''s canonical points P and radii R')
            [CompletionResult]::new('voronoi', 'voronoi', [CompletionResultType]::ParameterValue, 'Give each of a file''s convex objects the area that is nearest to it')
            [CompletionResult]::new('gadget', 'gadget', [CompletionResultType]::ParameterValue, 'Turn a planar graph into one of the paper''s hard instances')
            [CompletionResult]::new('generate', 'generate', [CompletionResultType]::ParameterValue, 'Make a seeded test instance; all but intervals are disjoint')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a script that completes these commands in a shell')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'cwn;solve' {
            [CompletionResult]::new('-k', '-k', [CompletionResultType]::ParameterName, 'The number of new centers; 0 only with --existing')
            [CompletionResult]::new('--method', '--method', [CompletionResultType]::ParameterName, 'The exact engine, or one of the paper''s algorithms')
            [CompletionResult]::new('--epsilon', '--epsilon', [CompletionResultType]::ParameterName, 'The accuracy of size-ptas, unit-fptas, balls and balls-canonical')
            [CompletionResult]::new('--assignments', '--assignments', [CompletionResultType]::ParameterName, 'Write each record with its properties, its center and its distance to a .csv or .geojson file')
            [CompletionResult]::new('--circles', '--circles', [CompletionResultType]::ParameterName, 'Write each center''s circle to a .geojson or .csv file')
            [CompletionResult]::new('--service-areas', '--service-areas', [CompletionResultType]::ParameterName, 'Write the area or the streets that are nearest to each center to a .geojson or .csv file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--time-limit', '--time-limit', [CompletionResultType]::ParameterName, 'Return the best bracket so far after searching for this long')
            [CompletionResult]::new('--work-limit', '--work-limit', [CompletionResultType]::ParameterName, 'Return it after this many counted steps (about 1e9 a second), the same on any machine')
            [CompletionResult]::new('--gap', '--gap', [CompletionResultType]::ParameterName, 'Stop once the lower bound is within this share of the answer')
            [CompletionResult]::new('--seed', '--seed', [CompletionResultType]::ParameterName, 'Seed the random choices')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: all cores]')
            [CompletionResult]::new('--crs', '--crs', [CompletionResultType]::ParameterName, 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file')
            [CompletionResult]::new('--radius-column', '--radius-column', [CompletionResultType]::ParameterName, 'The property that grows each object; a unit in its name is converted')
            [CompletionResult]::new('--diameter-column', '--diameter-column', [CompletionResultType]::ParameterName, 'The same for a property that holds twice the radius')
            [CompletionResult]::new('--coords', '--coords', [CompletionResultType]::ParameterName, 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Read a table of costs: with a pair to a row in these columns, or "wide", with an object to a row and a site to a column')
            [CompletionResult]::new('--no-data', '--no-data', [CompletionResultType]::ParameterName, 'A number that means "unknown" in weights and "no way" in costs; may be repeated')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Take only the records with this value, with one of A,B, or for a KEY alone with any; may be repeated')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'The layer, the sheet, the KML folder, or the file in an archive')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]')
            [CompletionResult]::new('--weight', '--weight', [CompletionResultType]::ParameterName, 'The property that weighs each object, such as its people [default: 1 for each]')
            [CompletionResult]::new('--objects', '--objects', [CompletionResultType]::ParameterName, 'With --matrix, a file with the objects'' properties, joined by name')
            [CompletionResult]::new('--share', '--share', [CompletionResultType]::ParameterName, 'Reach at least this share of the weight, as in 0.95 or 95%')
            [CompletionResult]::new('--outliers', '--outliers', [CompletionResultType]::ParameterName, 'Leave out at most this many objects')
            [CompletionResult]::new('--sites', '--sites', [CompletionResultType]::ParameterName, 'Place centers only at the points of this file; with --matrix, at the sites that it names')
            [CompletionResult]::new('--within', '--within', [CompletionResultType]::ParameterName, 'Place centers only on the lines or in the areas of this file')
            [CompletionResult]::new('--existing', '--existing', [CompletionResultType]::ParameterName, 'Let the points of this file serve as centers at no cost; with --matrix, the sites that it names')
            [CompletionResult]::new('--sites-layer', '--sites-layer', [CompletionResultType]::ParameterName, 'The layer of the --sites file')
            [CompletionResult]::new('--within-layer', '--within-layer', [CompletionResultType]::ParameterName, 'The layer of the --within file')
            [CompletionResult]::new('--existing-layer', '--existing-layer', [CompletionResultType]::ParameterName, 'The layer of the --existing file')
            [CompletionResult]::new('--sites-coords', '--sites-coords', [CompletionResultType]::ParameterName, 'The columns of the --sites file, as for --coords')
            [CompletionResult]::new('--existing-coords', '--existing-coords', [CompletionResultType]::ParameterName, 'The columns of the --existing file, as for --coords')
            [CompletionResult]::new('--sites-where', '--sites-where', [CompletionResultType]::ParameterName, 'The records of the --sites file, as for --where')
            [CompletionResult]::new('--within-where', '--within-where', [CompletionResultType]::ParameterName, 'The records of the --within file, as for --where')
            [CompletionResult]::new('--existing-where', '--existing-where', [CompletionResultType]::ParameterName, 'The records of the --existing file, as for --where')
            [CompletionResult]::new('--network', '--network', [CompletionResultType]::ParameterName, 'Let distances run along the lines of this file, and centers stand on them')
            [CompletionResult]::new('--network-layer', '--network-layer', [CompletionResultType]::ParameterName, 'The layer of the --network file')
            [CompletionResult]::new('--network-where', '--network-where', [CompletionResultType]::ParameterName, 'The records of the --network file, as for --where')
            [CompletionResult]::new('--network-cost', '--network-cost', [CompletionResultType]::ParameterName, 'The property with each line''s cost, such as minutes, to count in place of its length')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as JSON instead of the summary')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--planar', '--planar', [CompletionResultType]::ParameterName, 'Take the coordinates as plane coordinates, whatever the file implies')
            [CompletionResult]::new('--lonlat', '--lonlat', [CompletionResultType]::ParameterName, 'Take the coordinates as longitude and latitude, whatever the file implies')
            [CompletionResult]::new('--ground', '--ground', [CompletionResultType]::ParameterName, 'Measure on the ellipsoid, however true the file''s projection is')
            [CompletionResult]::new('--symmetric', '--symmetric', [CompletionResultType]::ParameterName, 'With --matrix, let a cost that is given one way hold both ways')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Take the files as written, where they would be refused as doubtful')
            [CompletionResult]::new('--whole', '--whole', [CompletionResultType]::ParameterName, 'Reach every point of every object, not just its nearest; centers may share an object')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'cwn;cover' {
            [CompletionResult]::new('--radius', '--radius', [CompletionResultType]::ParameterName, 'How far an object may be from a center, as in 60, 60m, 1.5km, 200ft or 2mi')
            [CompletionResult]::new('--assignments', '--assignments', [CompletionResultType]::ParameterName, 'Write each record with its properties, its center and its distance to a .csv or .geojson file')
            [CompletionResult]::new('--circles', '--circles', [CompletionResultType]::ParameterName, 'Write each center''s circle to a .geojson or .csv file')
            [CompletionResult]::new('--service-areas', '--service-areas', [CompletionResultType]::ParameterName, 'Write the area or the streets that are nearest to each center to a .geojson or .csv file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--time-limit', '--time-limit', [CompletionResultType]::ParameterName, 'Return the best bracket so far after searching for this long')
            [CompletionResult]::new('--work-limit', '--work-limit', [CompletionResultType]::ParameterName, 'Return it after this many counted steps (about 1e9 a second), the same on any machine')
            [CompletionResult]::new('--gap', '--gap', [CompletionResultType]::ParameterName, 'Stop once the lower bound is within this share of the answer')
            [CompletionResult]::new('--seed', '--seed', [CompletionResultType]::ParameterName, 'Seed the random choices')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: all cores]')
            [CompletionResult]::new('--crs', '--crs', [CompletionResultType]::ParameterName, 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file')
            [CompletionResult]::new('--radius-column', '--radius-column', [CompletionResultType]::ParameterName, 'The property that grows each object; a unit in its name is converted')
            [CompletionResult]::new('--diameter-column', '--diameter-column', [CompletionResultType]::ParameterName, 'The same for a property that holds twice the radius')
            [CompletionResult]::new('--coords', '--coords', [CompletionResultType]::ParameterName, 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Read a table of costs: with a pair to a row in these columns, or "wide", with an object to a row and a site to a column')
            [CompletionResult]::new('--no-data', '--no-data', [CompletionResultType]::ParameterName, 'A number that means "unknown" in weights and "no way" in costs; may be repeated')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Take only the records with this value, with one of A,B, or for a KEY alone with any; may be repeated')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'The layer, the sheet, the KML folder, or the file in an archive')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]')
            [CompletionResult]::new('--weight', '--weight', [CompletionResultType]::ParameterName, 'The property that weighs each object, such as its people [default: 1 for each]')
            [CompletionResult]::new('--objects', '--objects', [CompletionResultType]::ParameterName, 'With --matrix, a file with the objects'' properties, joined by name')
            [CompletionResult]::new('--share', '--share', [CompletionResultType]::ParameterName, 'Reach at least this share of the weight, as in 0.95 or 95%')
            [CompletionResult]::new('--outliers', '--outliers', [CompletionResultType]::ParameterName, 'Leave out at most this many objects')
            [CompletionResult]::new('--sites', '--sites', [CompletionResultType]::ParameterName, 'Place centers only at the points of this file; with --matrix, at the sites that it names')
            [CompletionResult]::new('--within', '--within', [CompletionResultType]::ParameterName, 'Place centers only on the lines or in the areas of this file')
            [CompletionResult]::new('--existing', '--existing', [CompletionResultType]::ParameterName, 'Let the points of this file serve as centers at no cost; with --matrix, the sites that it names')
            [CompletionResult]::new('--sites-layer', '--sites-layer', [CompletionResultType]::ParameterName, 'The layer of the --sites file')
            [CompletionResult]::new('--within-layer', '--within-layer', [CompletionResultType]::ParameterName, 'The layer of the --within file')
            [CompletionResult]::new('--existing-layer', '--existing-layer', [CompletionResultType]::ParameterName, 'The layer of the --existing file')
            [CompletionResult]::new('--sites-coords', '--sites-coords', [CompletionResultType]::ParameterName, 'The columns of the --sites file, as for --coords')
            [CompletionResult]::new('--existing-coords', '--existing-coords', [CompletionResultType]::ParameterName, 'The columns of the --existing file, as for --coords')
            [CompletionResult]::new('--sites-where', '--sites-where', [CompletionResultType]::ParameterName, 'The records of the --sites file, as for --where')
            [CompletionResult]::new('--within-where', '--within-where', [CompletionResultType]::ParameterName, 'The records of the --within file, as for --where')
            [CompletionResult]::new('--existing-where', '--existing-where', [CompletionResultType]::ParameterName, 'The records of the --existing file, as for --where')
            [CompletionResult]::new('--network', '--network', [CompletionResultType]::ParameterName, 'Let distances run along the lines of this file, and centers stand on them')
            [CompletionResult]::new('--network-layer', '--network-layer', [CompletionResultType]::ParameterName, 'The layer of the --network file')
            [CompletionResult]::new('--network-where', '--network-where', [CompletionResultType]::ParameterName, 'The records of the --network file, as for --where')
            [CompletionResult]::new('--network-cost', '--network-cost', [CompletionResultType]::ParameterName, 'The property with each line''s cost, such as minutes, to count in place of its length')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as JSON instead of the summary')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--planar', '--planar', [CompletionResultType]::ParameterName, 'Take the coordinates as plane coordinates, whatever the file implies')
            [CompletionResult]::new('--lonlat', '--lonlat', [CompletionResultType]::ParameterName, 'Take the coordinates as longitude and latitude, whatever the file implies')
            [CompletionResult]::new('--ground', '--ground', [CompletionResultType]::ParameterName, 'Measure on the ellipsoid, however true the file''s projection is')
            [CompletionResult]::new('--symmetric', '--symmetric', [CompletionResultType]::ParameterName, 'With --matrix, let a cost that is given one way hold both ways')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Take the files as written, where they would be refused as doubtful')
            [CompletionResult]::new('--whole', '--whole', [CompletionResultType]::ParameterName, 'Reach every point of every object, not just its nearest; centers may share an object')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'cwn;maxcover' {
            [CompletionResult]::new('-k', '-k', [CompletionResultType]::ParameterName, 'The number of new centers; 0 only with --existing')
            [CompletionResult]::new('--radius', '--radius', [CompletionResultType]::ParameterName, 'How far an object may be from a center, as in 60, 60m, 1.5km, 200ft or 2mi')
            [CompletionResult]::new('--assignments', '--assignments', [CompletionResultType]::ParameterName, 'Write each record with its properties, its center and its distance to a .csv or .geojson file')
            [CompletionResult]::new('--circles', '--circles', [CompletionResultType]::ParameterName, 'Write each center''s circle to a .geojson or .csv file')
            [CompletionResult]::new('--service-areas', '--service-areas', [CompletionResultType]::ParameterName, 'Write the area or the streets that are nearest to each center to a .geojson or .csv file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--time-limit', '--time-limit', [CompletionResultType]::ParameterName, 'Return the best bracket so far after searching for this long')
            [CompletionResult]::new('--work-limit', '--work-limit', [CompletionResultType]::ParameterName, 'Return it after this many counted steps (about 1e9 a second), the same on any machine')
            [CompletionResult]::new('--gap', '--gap', [CompletionResultType]::ParameterName, 'Stop once the lower bound is within this share of the answer')
            [CompletionResult]::new('--seed', '--seed', [CompletionResultType]::ParameterName, 'Seed the random choices')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: all cores]')
            [CompletionResult]::new('--crs', '--crs', [CompletionResultType]::ParameterName, 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file')
            [CompletionResult]::new('--radius-column', '--radius-column', [CompletionResultType]::ParameterName, 'The property that grows each object; a unit in its name is converted')
            [CompletionResult]::new('--diameter-column', '--diameter-column', [CompletionResultType]::ParameterName, 'The same for a property that holds twice the radius')
            [CompletionResult]::new('--coords', '--coords', [CompletionResultType]::ParameterName, 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Read a table of costs: with a pair to a row in these columns, or "wide", with an object to a row and a site to a column')
            [CompletionResult]::new('--no-data', '--no-data', [CompletionResultType]::ParameterName, 'A number that means "unknown" in weights and "no way" in costs; may be repeated')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Take only the records with this value, with one of A,B, or for a KEY alone with any; may be repeated')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'The layer, the sheet, the KML folder, or the file in an archive')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]')
            [CompletionResult]::new('--weight', '--weight', [CompletionResultType]::ParameterName, 'The property that weighs each object, such as its people [default: 1 for each]')
            [CompletionResult]::new('--objects', '--objects', [CompletionResultType]::ParameterName, 'With --matrix, a file with the objects'' properties, joined by name')
            [CompletionResult]::new('--share', '--share', [CompletionResultType]::ParameterName, 'Reach at least this share of the weight, as in 0.95 or 95%')
            [CompletionResult]::new('--outliers', '--outliers', [CompletionResultType]::ParameterName, 'Leave out at most this many objects')
            [CompletionResult]::new('--sites', '--sites', [CompletionResultType]::ParameterName, 'Place centers only at the points of this file; with --matrix, at the sites that it names')
            [CompletionResult]::new('--within', '--within', [CompletionResultType]::ParameterName, 'Place centers only on the lines or in the areas of this file')
            [CompletionResult]::new('--existing', '--existing', [CompletionResultType]::ParameterName, 'Let the points of this file serve as centers at no cost; with --matrix, the sites that it names')
            [CompletionResult]::new('--sites-layer', '--sites-layer', [CompletionResultType]::ParameterName, 'The layer of the --sites file')
            [CompletionResult]::new('--within-layer', '--within-layer', [CompletionResultType]::ParameterName, 'The layer of the --within file')
            [CompletionResult]::new('--existing-layer', '--existing-layer', [CompletionResultType]::ParameterName, 'The layer of the --existing file')
            [CompletionResult]::new('--sites-coords', '--sites-coords', [CompletionResultType]::ParameterName, 'The columns of the --sites file, as for --coords')
            [CompletionResult]::new('--existing-coords', '--existing-coords', [CompletionResultType]::ParameterName, 'The columns of the --existing file, as for --coords')
            [CompletionResult]::new('--sites-where', '--sites-where', [CompletionResultType]::ParameterName, 'The records of the --sites file, as for --where')
            [CompletionResult]::new('--within-where', '--within-where', [CompletionResultType]::ParameterName, 'The records of the --within file, as for --where')
            [CompletionResult]::new('--existing-where', '--existing-where', [CompletionResultType]::ParameterName, 'The records of the --existing file, as for --where')
            [CompletionResult]::new('--network', '--network', [CompletionResultType]::ParameterName, 'Let distances run along the lines of this file, and centers stand on them')
            [CompletionResult]::new('--network-layer', '--network-layer', [CompletionResultType]::ParameterName, 'The layer of the --network file')
            [CompletionResult]::new('--network-where', '--network-where', [CompletionResultType]::ParameterName, 'The records of the --network file, as for --where')
            [CompletionResult]::new('--network-cost', '--network-cost', [CompletionResultType]::ParameterName, 'The property with each line''s cost, such as minutes, to count in place of its length')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as JSON instead of the summary')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--planar', '--planar', [CompletionResultType]::ParameterName, 'Take the coordinates as plane coordinates, whatever the file implies')
            [CompletionResult]::new('--lonlat', '--lonlat', [CompletionResultType]::ParameterName, 'Take the coordinates as longitude and latitude, whatever the file implies')
            [CompletionResult]::new('--ground', '--ground', [CompletionResultType]::ParameterName, 'Measure on the ellipsoid, however true the file''s projection is')
            [CompletionResult]::new('--symmetric', '--symmetric', [CompletionResultType]::ParameterName, 'With --matrix, let a cost that is given one way hold both ways')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Take the files as written, where they would be refused as doubtful')
            [CompletionResult]::new('--whole', '--whole', [CompletionResultType]::ParameterName, 'Reach every point of every object, not just its nearest; centers may share an object')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'cwn;evaluate' {
            [CompletionResult]::new('--radius', '--radius', [CompletionResultType]::ParameterName, 'Also give the weight within this distance, as in 60, 60m, 1.5km, 200ft or 2mi')
            [CompletionResult]::new('--assignments', '--assignments', [CompletionResultType]::ParameterName, 'Write each record with its properties, its center and its distance to a .csv or .geojson file')
            [CompletionResult]::new('--circles', '--circles', [CompletionResultType]::ParameterName, 'Write each center''s circle to a .geojson or .csv file')
            [CompletionResult]::new('--service-areas', '--service-areas', [CompletionResultType]::ParameterName, 'Write the area or the streets that are nearest to each center to a .geojson or .csv file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--time-limit', '--time-limit', [CompletionResultType]::ParameterName, 'Return the best bracket so far after searching for this long')
            [CompletionResult]::new('--work-limit', '--work-limit', [CompletionResultType]::ParameterName, 'Return it after this many counted steps (about 1e9 a second), the same on any machine')
            [CompletionResult]::new('--gap', '--gap', [CompletionResultType]::ParameterName, 'Stop once the lower bound is within this share of the answer')
            [CompletionResult]::new('--seed', '--seed', [CompletionResultType]::ParameterName, 'Seed the random choices')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: all cores]')
            [CompletionResult]::new('--crs', '--crs', [CompletionResultType]::ParameterName, 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file')
            [CompletionResult]::new('--radius-column', '--radius-column', [CompletionResultType]::ParameterName, 'The property that grows each object; a unit in its name is converted')
            [CompletionResult]::new('--diameter-column', '--diameter-column', [CompletionResultType]::ParameterName, 'The same for a property that holds twice the radius')
            [CompletionResult]::new('--coords', '--coords', [CompletionResultType]::ParameterName, 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Read a table of costs: with a pair to a row in these columns, or "wide", with an object to a row and a site to a column')
            [CompletionResult]::new('--no-data', '--no-data', [CompletionResultType]::ParameterName, 'A number that means "unknown" in weights and "no way" in costs; may be repeated')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Take only the records with this value, with one of A,B, or for a KEY alone with any; may be repeated')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'The layer, the sheet, the KML folder, or the file in an archive')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]')
            [CompletionResult]::new('--weight', '--weight', [CompletionResultType]::ParameterName, 'The property that weighs each object, such as its people [default: 1 for each]')
            [CompletionResult]::new('--objects', '--objects', [CompletionResultType]::ParameterName, 'With --matrix, a file with the objects'' properties, joined by name')
            [CompletionResult]::new('--share', '--share', [CompletionResultType]::ParameterName, 'Reach at least this share of the weight, as in 0.95 or 95%')
            [CompletionResult]::new('--outliers', '--outliers', [CompletionResultType]::ParameterName, 'Leave out at most this many objects')
            [CompletionResult]::new('--sites', '--sites', [CompletionResultType]::ParameterName, 'Place centers only at the points of this file; with --matrix, at the sites that it names')
            [CompletionResult]::new('--within', '--within', [CompletionResultType]::ParameterName, 'Place centers only on the lines or in the areas of this file')
            [CompletionResult]::new('--existing', '--existing', [CompletionResultType]::ParameterName, 'Let the points of this file serve as centers at no cost; with --matrix, the sites that it names')
            [CompletionResult]::new('--sites-layer', '--sites-layer', [CompletionResultType]::ParameterName, 'The layer of the --sites file')
            [CompletionResult]::new('--within-layer', '--within-layer', [CompletionResultType]::ParameterName, 'The layer of the --within file')
            [CompletionResult]::new('--existing-layer', '--existing-layer', [CompletionResultType]::ParameterName, 'The layer of the --existing file')
            [CompletionResult]::new('--sites-coords', '--sites-coords', [CompletionResultType]::ParameterName, 'The columns of the --sites file, as for --coords')
            [CompletionResult]::new('--existing-coords', '--existing-coords', [CompletionResultType]::ParameterName, 'The columns of the --existing file, as for --coords')
            [CompletionResult]::new('--sites-where', '--sites-where', [CompletionResultType]::ParameterName, 'The records of the --sites file, as for --where')
            [CompletionResult]::new('--within-where', '--within-where', [CompletionResultType]::ParameterName, 'The records of the --within file, as for --where')
            [CompletionResult]::new('--existing-where', '--existing-where', [CompletionResultType]::ParameterName, 'The records of the --existing file, as for --where')
            [CompletionResult]::new('--network', '--network', [CompletionResultType]::ParameterName, 'Let distances run along the lines of this file, and centers stand on them')
            [CompletionResult]::new('--network-layer', '--network-layer', [CompletionResultType]::ParameterName, 'The layer of the --network file')
            [CompletionResult]::new('--network-where', '--network-where', [CompletionResultType]::ParameterName, 'The records of the --network file, as for --where')
            [CompletionResult]::new('--network-cost', '--network-cost', [CompletionResultType]::ParameterName, 'The property with each line''s cost, such as minutes, to count in place of its length')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as JSON instead of the summary')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--planar', '--planar', [CompletionResultType]::ParameterName, 'Take the coordinates as plane coordinates, whatever the file implies')
            [CompletionResult]::new('--lonlat', '--lonlat', [CompletionResultType]::ParameterName, 'Take the coordinates as longitude and latitude, whatever the file implies')
            [CompletionResult]::new('--ground', '--ground', [CompletionResultType]::ParameterName, 'Measure on the ellipsoid, however true the file''s projection is')
            [CompletionResult]::new('--symmetric', '--symmetric', [CompletionResultType]::ParameterName, 'With --matrix, let a cost that is given one way hold both ways')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Take the files as written, where they would be refused as doubtful')
            [CompletionResult]::new('--whole', '--whole', [CompletionResultType]::ParameterName, 'Reach every point of every object, not just its nearest; centers may share an object')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'cwn;sweep' {
            [CompletionResult]::new('-k', '-k', [CompletionResultType]::ParameterName, 'The first and the last number of centers')
            [CompletionResult]::new('--radius', '--radius', [CompletionResultType]::ParameterName, 'Find the most weight within this radius instead')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated')
            [CompletionResult]::new('--time-limit', '--time-limit', [CompletionResultType]::ParameterName, 'Return the best bracket so far after searching for this long')
            [CompletionResult]::new('--work-limit', '--work-limit', [CompletionResultType]::ParameterName, 'Return it after this many counted steps (about 1e9 a second), the same on any machine')
            [CompletionResult]::new('--gap', '--gap', [CompletionResultType]::ParameterName, 'Stop once the lower bound is within this share of the answer')
            [CompletionResult]::new('--seed', '--seed', [CompletionResultType]::ParameterName, 'Seed the random choices')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: all cores]')
            [CompletionResult]::new('--crs', '--crs', [CompletionResultType]::ParameterName, 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file')
            [CompletionResult]::new('--radius-column', '--radius-column', [CompletionResultType]::ParameterName, 'The property that grows each object; a unit in its name is converted')
            [CompletionResult]::new('--diameter-column', '--diameter-column', [CompletionResultType]::ParameterName, 'The same for a property that holds twice the radius')
            [CompletionResult]::new('--coords', '--coords', [CompletionResultType]::ParameterName, 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Read a table of costs: with a pair to a row in these columns, or "wide", with an object to a row and a site to a column')
            [CompletionResult]::new('--no-data', '--no-data', [CompletionResultType]::ParameterName, 'A number that means "unknown" in weights and "no way" in costs; may be repeated')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Take only the records with this value, with one of A,B, or for a KEY alone with any; may be repeated')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'The layer, the sheet, the KML folder, or the file in an archive')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]')
            [CompletionResult]::new('--weight', '--weight', [CompletionResultType]::ParameterName, 'The property that weighs each object, such as its people [default: 1 for each]')
            [CompletionResult]::new('--objects', '--objects', [CompletionResultType]::ParameterName, 'With --matrix, a file with the objects'' properties, joined by name')
            [CompletionResult]::new('--share', '--share', [CompletionResultType]::ParameterName, 'Reach at least this share of the weight, as in 0.95 or 95%')
            [CompletionResult]::new('--outliers', '--outliers', [CompletionResultType]::ParameterName, 'Leave out at most this many objects')
            [CompletionResult]::new('--sites', '--sites', [CompletionResultType]::ParameterName, 'Place centers only at the points of this file; with --matrix, at the sites that it names')
            [CompletionResult]::new('--within', '--within', [CompletionResultType]::ParameterName, 'Place centers only on the lines or in the areas of this file')
            [CompletionResult]::new('--existing', '--existing', [CompletionResultType]::ParameterName, 'Let the points of this file serve as centers at no cost; with --matrix, the sites that it names')
            [CompletionResult]::new('--sites-layer', '--sites-layer', [CompletionResultType]::ParameterName, 'The layer of the --sites file')
            [CompletionResult]::new('--within-layer', '--within-layer', [CompletionResultType]::ParameterName, 'The layer of the --within file')
            [CompletionResult]::new('--existing-layer', '--existing-layer', [CompletionResultType]::ParameterName, 'The layer of the --existing file')
            [CompletionResult]::new('--sites-coords', '--sites-coords', [CompletionResultType]::ParameterName, 'The columns of the --sites file, as for --coords')
            [CompletionResult]::new('--existing-coords', '--existing-coords', [CompletionResultType]::ParameterName, 'The columns of the --existing file, as for --coords')
            [CompletionResult]::new('--sites-where', '--sites-where', [CompletionResultType]::ParameterName, 'The records of the --sites file, as for --where')
            [CompletionResult]::new('--within-where', '--within-where', [CompletionResultType]::ParameterName, 'The records of the --within file, as for --where')
            [CompletionResult]::new('--existing-where', '--existing-where', [CompletionResultType]::ParameterName, 'The records of the --existing file, as for --where')
            [CompletionResult]::new('--network', '--network', [CompletionResultType]::ParameterName, 'Let distances run along the lines of this file, and centers stand on them')
            [CompletionResult]::new('--network-layer', '--network-layer', [CompletionResultType]::ParameterName, 'The layer of the --network file')
            [CompletionResult]::new('--network-where', '--network-where', [CompletionResultType]::ParameterName, 'The records of the --network file, as for --where')
            [CompletionResult]::new('--network-cost', '--network-cost', [CompletionResultType]::ParameterName, 'The property with each line''s cost, such as minutes, to count in place of its length')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the result as JSON instead of the summary')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--planar', '--planar', [CompletionResultType]::ParameterName, 'Take the coordinates as plane coordinates, whatever the file implies')
            [CompletionResult]::new('--lonlat', '--lonlat', [CompletionResultType]::ParameterName, 'Take the coordinates as longitude and latitude, whatever the file implies')
            [CompletionResult]::new('--ground', '--ground', [CompletionResultType]::ParameterName, 'Measure on the ellipsoid, however true the file''s projection is')
            [CompletionResult]::new('--symmetric', '--symmetric', [CompletionResultType]::ParameterName, 'With --matrix, let a cost that is given one way hold both ways')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Take the files as written, where they would be refused as doubtful')
            [CompletionResult]::new('--whole', '--whole', [CompletionResultType]::ParameterName, 'Reach every point of every object, not just its nearest; centers may share an object')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'cwn;verify' {
            [CompletionResult]::new('--export', '--export', [CompletionResultType]::ParameterName, 'First write the set-cover problem behind the bound to an .lp file, for another solver to check')
            [CompletionResult]::new('--time-limit', '--time-limit', [CompletionResultType]::ParameterName, 'Give up on the proof after this long, with exit status 1')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: all cores]')
            [CompletionResult]::new('--crs', '--crs', [CompletionResultType]::ParameterName, 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file')
            [CompletionResult]::new('--radius-column', '--radius-column', [CompletionResultType]::ParameterName, 'The property that grows each object; a unit in its name is converted')
            [CompletionResult]::new('--diameter-column', '--diameter-column', [CompletionResultType]::ParameterName, 'The same for a property that holds twice the radius')
            [CompletionResult]::new('--coords', '--coords', [CompletionResultType]::ParameterName, 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Read a table of costs: with a pair to a row in these columns, or "wide", with an object to a row and a site to a column')
            [CompletionResult]::new('--no-data', '--no-data', [CompletionResultType]::ParameterName, 'A number that means "unknown" in weights and "no way" in costs; may be repeated')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Take only the records with this value, with one of A,B, or for a KEY alone with any; may be repeated')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'The layer, the sheet, the KML folder, or the file in an archive')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]')
            [CompletionResult]::new('--weight', '--weight', [CompletionResultType]::ParameterName, 'The property that weighs each object, such as its people [default: 1 for each]')
            [CompletionResult]::new('--objects', '--objects', [CompletionResultType]::ParameterName, 'With --matrix, a file with the objects'' properties, joined by name')
            [CompletionResult]::new('--share', '--share', [CompletionResultType]::ParameterName, 'Reach at least this share of the weight, as in 0.95 or 95%')
            [CompletionResult]::new('--outliers', '--outliers', [CompletionResultType]::ParameterName, 'Leave out at most this many objects')
            [CompletionResult]::new('--sites', '--sites', [CompletionResultType]::ParameterName, 'Place centers only at the points of this file; with --matrix, at the sites that it names')
            [CompletionResult]::new('--within', '--within', [CompletionResultType]::ParameterName, 'Place centers only on the lines or in the areas of this file')
            [CompletionResult]::new('--existing', '--existing', [CompletionResultType]::ParameterName, 'Let the points of this file serve as centers at no cost; with --matrix, the sites that it names')
            [CompletionResult]::new('--sites-layer', '--sites-layer', [CompletionResultType]::ParameterName, 'The layer of the --sites file')
            [CompletionResult]::new('--within-layer', '--within-layer', [CompletionResultType]::ParameterName, 'The layer of the --within file')
            [CompletionResult]::new('--existing-layer', '--existing-layer', [CompletionResultType]::ParameterName, 'The layer of the --existing file')
            [CompletionResult]::new('--sites-coords', '--sites-coords', [CompletionResultType]::ParameterName, 'The columns of the --sites file, as for --coords')
            [CompletionResult]::new('--existing-coords', '--existing-coords', [CompletionResultType]::ParameterName, 'The columns of the --existing file, as for --coords')
            [CompletionResult]::new('--sites-where', '--sites-where', [CompletionResultType]::ParameterName, 'The records of the --sites file, as for --where')
            [CompletionResult]::new('--within-where', '--within-where', [CompletionResultType]::ParameterName, 'The records of the --within file, as for --where')
            [CompletionResult]::new('--existing-where', '--existing-where', [CompletionResultType]::ParameterName, 'The records of the --existing file, as for --where')
            [CompletionResult]::new('--network', '--network', [CompletionResultType]::ParameterName, 'Let distances run along the lines of this file, and centers stand on them')
            [CompletionResult]::new('--network-layer', '--network-layer', [CompletionResultType]::ParameterName, 'The layer of the --network file')
            [CompletionResult]::new('--network-where', '--network-where', [CompletionResultType]::ParameterName, 'The records of the --network file, as for --where')
            [CompletionResult]::new('--network-cost', '--network-cost', [CompletionResultType]::ParameterName, 'The property with each line''s cost, such as minutes, to count in place of its length')
            [CompletionResult]::new('--independent', '--independent', [CompletionResultType]::ParameterName, 'Prove the bound by a second method, to a relative 1e-5, which trusts nothing of the search')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--planar', '--planar', [CompletionResultType]::ParameterName, 'Take the coordinates as plane coordinates, whatever the file implies')
            [CompletionResult]::new('--lonlat', '--lonlat', [CompletionResultType]::ParameterName, 'Take the coordinates as longitude and latitude, whatever the file implies')
            [CompletionResult]::new('--ground', '--ground', [CompletionResultType]::ParameterName, 'Measure on the ellipsoid, however true the file''s projection is')
            [CompletionResult]::new('--symmetric', '--symmetric', [CompletionResultType]::ParameterName, 'With --matrix, let a cost that is given one way hold both ways')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Take the files as written, where they would be refused as doubtful')
            [CompletionResult]::new('--whole', '--whole', [CompletionResultType]::ParameterName, 'Reach every point of every object, not just its nearest; centers may share an object')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'cwn;inspect' {
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: all cores]')
            [CompletionResult]::new('--crs', '--crs', [CompletionResultType]::ParameterName, 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file')
            [CompletionResult]::new('--radius-column', '--radius-column', [CompletionResultType]::ParameterName, 'The property that grows each object; a unit in its name is converted')
            [CompletionResult]::new('--diameter-column', '--diameter-column', [CompletionResultType]::ParameterName, 'The same for a property that holds twice the radius')
            [CompletionResult]::new('--coords', '--coords', [CompletionResultType]::ParameterName, 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Read a table of costs: with a pair to a row in these columns, or "wide", with an object to a row and a site to a column')
            [CompletionResult]::new('--no-data', '--no-data', [CompletionResultType]::ParameterName, 'A number that means "unknown" in weights and "no way" in costs; may be repeated')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Take only the records with this value, with one of A,B, or for a KEY alone with any; may be repeated')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'The layer, the sheet, the KML folder, or the file in an archive')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]')
            [CompletionResult]::new('--network', '--network', [CompletionResultType]::ParameterName, 'Let distances run along the lines of this file, and centers stand on them')
            [CompletionResult]::new('--network-layer', '--network-layer', [CompletionResultType]::ParameterName, 'The layer of the --network file')
            [CompletionResult]::new('--network-where', '--network-where', [CompletionResultType]::ParameterName, 'The records of the --network file, as for --where')
            [CompletionResult]::new('--network-cost', '--network-cost', [CompletionResultType]::ParameterName, 'The property with each line''s cost, such as minutes, to count in place of its length')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the findings as JSON')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--planar', '--planar', [CompletionResultType]::ParameterName, 'Take the coordinates as plane coordinates, whatever the file implies')
            [CompletionResult]::new('--lonlat', '--lonlat', [CompletionResultType]::ParameterName, 'Take the coordinates as longitude and latitude, whatever the file implies')
            [CompletionResult]::new('--ground', '--ground', [CompletionResultType]::ParameterName, 'Measure on the ellipsoid, however true the file''s projection is')
            [CompletionResult]::new('--symmetric', '--symmetric', [CompletionResultType]::ParameterName, 'With --matrix, let a cost that is given one way hold both ways')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Take the files as written, where they would be refused as doubtful')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'cwn;canonical' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Also write the set to a .json or .csv file, or draw it in a .svg file; may be repeated')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Also write the set to a .json or .csv file, or draw it in a .svg file; may be repeated')
            [CompletionResult]::new('--time-limit', '--time-limit', [CompletionResultType]::ParameterName, 'Give up after this long, with exit status 1')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: all cores]')
            [CompletionResult]::new('--crs', '--crs', [CompletionResultType]::ParameterName, 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file')
            [CompletionResult]::new('--radius-column', '--radius-column', [CompletionResultType]::ParameterName, 'The property that grows each object; a unit in its name is converted')
            [CompletionResult]::new('--diameter-column', '--diameter-column', [CompletionResultType]::ParameterName, 'The same for a property that holds twice the radius')
            [CompletionResult]::new('--coords', '--coords', [CompletionResultType]::ParameterName, 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Read a table of costs: with a pair to a row in these columns, or "wide", with an object to a row and a site to a column')
            [CompletionResult]::new('--no-data', '--no-data', [CompletionResultType]::ParameterName, 'A number that means "unknown" in weights and "no way" in costs; may be repeated')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Take only the records with this value, with one of A,B, or for a KEY alone with any; may be repeated')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'The layer, the sheet, the KML folder, or the file in an archive')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print the points and radii as JSON instead of the summary')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--planar', '--planar', [CompletionResultType]::ParameterName, 'Take the coordinates as plane coordinates, whatever the file implies')
            [CompletionResult]::new('--lonlat', '--lonlat', [CompletionResultType]::ParameterName, 'Take the coordinates as longitude and latitude, whatever the file implies')
            [CompletionResult]::new('--ground', '--ground', [CompletionResultType]::ParameterName, 'Measure on the ellipsoid, however true the file''s projection is')
            [CompletionResult]::new('--symmetric', '--symmetric', [CompletionResultType]::ParameterName, 'With --matrix, let a cost that is given one way hold both ways')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Take the files as written, where they would be refused as doubtful')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'cwn;voronoi' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write the cells to a .geojson or .csv file, or draw them in a .svg file; may be repeated')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write the cells to a .geojson or .csv file, or draw them in a .svg file; may be repeated')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: all cores]')
            [CompletionResult]::new('--crs', '--crs', [CompletionResultType]::ParameterName, 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file')
            [CompletionResult]::new('--radius-column', '--radius-column', [CompletionResultType]::ParameterName, 'The property that grows each object; a unit in its name is converted')
            [CompletionResult]::new('--diameter-column', '--diameter-column', [CompletionResultType]::ParameterName, 'The same for a property that holds twice the radius')
            [CompletionResult]::new('--coords', '--coords', [CompletionResultType]::ParameterName, 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball')
            [CompletionResult]::new('--matrix', '--matrix', [CompletionResultType]::ParameterName, 'Read a table of costs: with a pair to a row in these columns, or "wide", with an object to a row and a site to a column')
            [CompletionResult]::new('--no-data', '--no-data', [CompletionResultType]::ParameterName, 'A number that means "unknown" in weights and "no way" in costs; may be repeated')
            [CompletionResult]::new('--where', '--where', [CompletionResultType]::ParameterName, 'Take only the records with this value, with one of A,B, or for a KEY alone with any; may be repeated')
            [CompletionResult]::new('--layer', '--layer', [CompletionResultType]::ParameterName, 'The layer, the sheet, the KML folder, or the file in an archive')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]')
            [CompletionResult]::new('--tolerance', '--tolerance', [CompletionResultType]::ParameterName, 'How far a line may stray from its curve, as a share of a typical cell''s width [default: 1e-4]')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary, progress or warnings')
            [CompletionResult]::new('--planar', '--planar', [CompletionResultType]::ParameterName, 'Take the coordinates as plane coordinates, whatever the file implies')
            [CompletionResult]::new('--lonlat', '--lonlat', [CompletionResultType]::ParameterName, 'Take the coordinates as longitude and latitude, whatever the file implies')
            [CompletionResult]::new('--ground', '--ground', [CompletionResultType]::ParameterName, 'Measure on the ellipsoid, however true the file''s projection is')
            [CompletionResult]::new('--symmetric', '--symmetric', [CompletionResultType]::ParameterName, 'With --matrix, let a cost that is given one way hold both ways')
            [CompletionResult]::new('--literal', '--literal', [CompletionResultType]::ParameterName, 'Take the files as written, where they would be refused as doubtful')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'cwn;gadget' {
            [CompletionResult]::new('-k', '-k', [CompletionResultType]::ParameterName, 'The size of the vertex cover that the instance asks about')
            [CompletionResult]::new('--factor', '--factor', [CompletionResultType]::ParameterName, 'For segments, the ratio of no_radius to yes_radius [default: 100]')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write the instance to a .csv file, or draw it in a .svg file; may be repeated')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write the instance to a .csv file, or draw it in a .svg file; may be repeated')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print k, yes_radius and no_radius as JSON instead of the summary')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print no summary')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print no summary')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'cwn;generate' {
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'How many objects')
            [CompletionResult]::new('--seed', '--seed', [CompletionResultType]::ParameterName, 'Seed the random choices')
            [CompletionResult]::new('--dimension', '--dimension', [CompletionResultType]::ParameterName, 'The dimension of balls')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'The .csv file to write; may be repeated [default: standard output]')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'The .csv file to write; may be repeated [default: standard output]')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Do not say what was written')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Do not say what was written')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'cwn;completions' {
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'cwn;help' {
            [CompletionResult]::new('solve', 'solve', [CompletionResultType]::ParameterValue, 'Find the smallest radius for K centers')
            [CompletionResult]::new('cover', 'cover', [CompletionResultType]::ParameterValue, 'Find the fewest centers for a radius')
            [CompletionResult]::new('maxcover', 'maxcover', [CompletionResultType]::ParameterValue, 'Find the most weight that K centers reach within a radius')
            [CompletionResult]::new('evaluate', 'evaluate', [CompletionResultType]::ParameterValue, 'Measure how well the centers of --existing serve')
            [CompletionResult]::new('sweep', 'sweep', [CompletionResultType]::ParameterValue, 'Find the smallest radius, or the most weight, for each k of a range')
            [CompletionResult]::new('verify', 'verify', [CompletionResultType]::ParameterValue, 'Measure a saved result again, and prove its bound again from its witness')
            [CompletionResult]::new('inspect', 'inspect', [CompletionResultType]::ParameterValue, 'Say what a file holds, and which methods apply to it')
            [CompletionResult]::new('canonical', 'canonical', [CompletionResultType]::ParameterValue, 'List the paper''s canonical points P and radii R')
            [CompletionResult]::new('voronoi', 'voronoi', [CompletionResultType]::ParameterValue, 'Give each of a file''s convex objects the area that is nearest to it')
            [CompletionResult]::new('gadget', 'gadget', [CompletionResultType]::ParameterValue, 'Turn a planar graph into one of the paper''s hard instances')
            [CompletionResult]::new('generate', 'generate', [CompletionResultType]::ParameterValue, 'Make a seeded test instance; all but intervals are disjoint')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Print a script that completes these commands in a shell')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'cwn;help;solve' {
            break
        }
        'cwn;help;cover' {
            break
        }
        'cwn;help;maxcover' {
            break
        }
        'cwn;help;evaluate' {
            break
        }
        'cwn;help;sweep' {
            break
        }
        'cwn;help;verify' {
            break
        }
        'cwn;help;inspect' {
            break
        }
        'cwn;help;canonical' {
            break
        }
        'cwn;help;voronoi' {
            break
        }
        'cwn;help;gadget' {
            break
        }
        'cwn;help;generate' {
            break
        }
        'cwn;help;completions' {
            break
        }
        'cwn;help;help' {
            break
        }
    })

    $completions.Where{ $_.CompletionText -like "$wordToComplete*" } |
        Sort-Object -Property ListItemText
}
