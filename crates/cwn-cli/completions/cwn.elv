
use builtin;
use str;

set edit:completion:arg-completer[cwn] = {|@words|
    fn spaces {|n|
        builtin:repeat $n ' ' | str:join ''
    }
    fn cand {|text desc|
        edit:complex-candidate $text &display=$text' '(spaces (- 14 (wcswidth $text)))$desc
    }
    var command = 'cwn'
    for word $words[1..-1] {
        if (str:has-prefix $word '-') {
            break
        }
        set command = $command';'$word
    }
    var completions = [
        &'cwn'= {
            cand -h 'Print help'
            cand --help 'Print help'
            cand -V 'Print version'
            cand --version 'Print version'
            cand solve 'Find the smallest radius for K centers'
            cand cover 'Find the fewest centers for a radius'
            cand maxcover 'Find the most weight that K centers reach within a radius'
            cand sweep 'Find the smallest radius, or the most weight, for each k of a range'
            cand verify 'Measure a saved result again, and prove its bound again from its witness'
            cand inspect 'Say what a file holds, and which methods apply to it'
            cand canonical 'List the paper''s canonical points P and radii R'
            cand voronoi 'Give each of a file''s convex objects the area that is nearest to it'
            cand gadget 'Turn a planar graph into one of the paper''s hard instances'
            cand generate 'Make a seeded test instance; all but intervals are disjoint'
            cand completions 'Print a script that completes these commands in a shell'
            cand help 'Print this message or the help of the given subcommand(s)'
        }
        &'cwn;solve'= {
            cand -k 'The number of new centers; 0 only with --existing'
            cand --method 'The exact engine, or one of the paper''s algorithms'
            cand --epsilon 'The accuracy of size-ptas, unit-fptas, balls and balls-canonical'
            cand --assignments 'Write each record with its properties, its center and its distance to a .csv or .geojson file'
            cand --circles 'Write each center''s circle to a .geojson or .csv file'
            cand --service-areas 'Write the area that is nearest to each center to a .geojson or .csv file'
            cand -o 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated'
            cand --output 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated'
            cand --time-limit 'Return the best bracket so far after searching for this long'
            cand --work-limit 'Return it after this many counted steps (about 1e9 a second), the same on any machine'
            cand --gap 'Stop once the lower bound is within this share of the answer'
            cand --seed 'Seed the random choices'
            cand --threads 'How many threads to use [default: all cores]'
            cand --crs 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file'
            cand --radius-column 'The property that grows each object; a unit in its name is converted'
            cand --diameter-column 'The same for a property that holds twice the radius'
            cand --coords 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball'
            cand --layer 'The layer, the sheet, the KML folder, or the file in an archive'
            cand --encoding 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]'
            cand --tolerance 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]'
            cand --weight 'The property that weighs each object, such as its people [default: 1 for each]'
            cand --share 'Reach at least this share of the weight, as in 0.95 or 95%'
            cand --outliers 'Leave out at most this many objects'
            cand --sites 'Place centers only at the points of this file'
            cand --within 'Place centers only on the lines or in the areas of this file'
            cand --existing 'Let the points of this file serve as centers at no cost'
            cand --sites-layer 'The layer of the --sites file'
            cand --within-layer 'The layer of the --within file'
            cand --existing-layer 'The layer of the --existing file'
            cand --json 'Print the result as JSON instead of the summary'
            cand -q 'Print no summary, progress or warnings'
            cand --quiet 'Print no summary, progress or warnings'
            cand --planar 'Take the coordinates as plane coordinates, whatever the file implies'
            cand --lonlat 'Take the coordinates as longitude and latitude, whatever the file implies'
            cand --ground 'Measure on the ellipsoid, however true the file''s projection is'
            cand -h 'Print help (see more with ''--help'')'
            cand --help 'Print help (see more with ''--help'')'
        }
        &'cwn;cover'= {
            cand --radius 'How far an object may be from a center, as in 60, 60m, 1.5km, 200ft or 2mi'
            cand --assignments 'Write each record with its properties, its center and its distance to a .csv or .geojson file'
            cand --circles 'Write each center''s circle to a .geojson or .csv file'
            cand --service-areas 'Write the area that is nearest to each center to a .geojson or .csv file'
            cand -o 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated'
            cand --output 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated'
            cand --time-limit 'Return the best bracket so far after searching for this long'
            cand --work-limit 'Return it after this many counted steps (about 1e9 a second), the same on any machine'
            cand --gap 'Stop once the lower bound is within this share of the answer'
            cand --seed 'Seed the random choices'
            cand --threads 'How many threads to use [default: all cores]'
            cand --crs 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file'
            cand --radius-column 'The property that grows each object; a unit in its name is converted'
            cand --diameter-column 'The same for a property that holds twice the radius'
            cand --coords 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball'
            cand --layer 'The layer, the sheet, the KML folder, or the file in an archive'
            cand --encoding 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]'
            cand --tolerance 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]'
            cand --weight 'The property that weighs each object, such as its people [default: 1 for each]'
            cand --share 'Reach at least this share of the weight, as in 0.95 or 95%'
            cand --outliers 'Leave out at most this many objects'
            cand --sites 'Place centers only at the points of this file'
            cand --within 'Place centers only on the lines or in the areas of this file'
            cand --existing 'Let the points of this file serve as centers at no cost'
            cand --sites-layer 'The layer of the --sites file'
            cand --within-layer 'The layer of the --within file'
            cand --existing-layer 'The layer of the --existing file'
            cand --json 'Print the result as JSON instead of the summary'
            cand -q 'Print no summary, progress or warnings'
            cand --quiet 'Print no summary, progress or warnings'
            cand --planar 'Take the coordinates as plane coordinates, whatever the file implies'
            cand --lonlat 'Take the coordinates as longitude and latitude, whatever the file implies'
            cand --ground 'Measure on the ellipsoid, however true the file''s projection is'
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'cwn;maxcover'= {
            cand -k 'The number of new centers; 0 only with --existing'
            cand --radius 'How far an object may be from a center, as in 60, 60m, 1.5km, 200ft or 2mi'
            cand --assignments 'Write each record with its properties, its center and its distance to a .csv or .geojson file'
            cand --circles 'Write each center''s circle to a .geojson or .csv file'
            cand --service-areas 'Write the area that is nearest to each center to a .geojson or .csv file'
            cand -o 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated'
            cand --output 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated'
            cand --time-limit 'Return the best bracket so far after searching for this long'
            cand --work-limit 'Return it after this many counted steps (about 1e9 a second), the same on any machine'
            cand --gap 'Stop once the lower bound is within this share of the answer'
            cand --seed 'Seed the random choices'
            cand --threads 'How many threads to use [default: all cores]'
            cand --crs 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file'
            cand --radius-column 'The property that grows each object; a unit in its name is converted'
            cand --diameter-column 'The same for a property that holds twice the radius'
            cand --coords 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball'
            cand --layer 'The layer, the sheet, the KML folder, or the file in an archive'
            cand --encoding 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]'
            cand --tolerance 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]'
            cand --weight 'The property that weighs each object, such as its people [default: 1 for each]'
            cand --share 'Reach at least this share of the weight, as in 0.95 or 95%'
            cand --outliers 'Leave out at most this many objects'
            cand --sites 'Place centers only at the points of this file'
            cand --within 'Place centers only on the lines or in the areas of this file'
            cand --existing 'Let the points of this file serve as centers at no cost'
            cand --sites-layer 'The layer of the --sites file'
            cand --within-layer 'The layer of the --within file'
            cand --existing-layer 'The layer of the --existing file'
            cand --json 'Print the result as JSON instead of the summary'
            cand -q 'Print no summary, progress or warnings'
            cand --quiet 'Print no summary, progress or warnings'
            cand --planar 'Take the coordinates as plane coordinates, whatever the file implies'
            cand --lonlat 'Take the coordinates as longitude and latitude, whatever the file implies'
            cand --ground 'Measure on the ellipsoid, however true the file''s projection is'
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'cwn;sweep'= {
            cand -k 'The first and the last number of centers'
            cand --radius 'Find the most weight within this radius instead'
            cand -o 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated'
            cand --output 'Also write the result to a .json, .geojson, .csv, .svg or .html file; may be repeated'
            cand --time-limit 'Return the best bracket so far after searching for this long'
            cand --work-limit 'Return it after this many counted steps (about 1e9 a second), the same on any machine'
            cand --gap 'Stop once the lower bound is within this share of the answer'
            cand --seed 'Seed the random choices'
            cand --threads 'How many threads to use [default: all cores]'
            cand --crs 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file'
            cand --radius-column 'The property that grows each object; a unit in its name is converted'
            cand --diameter-column 'The same for a property that holds twice the radius'
            cand --coords 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball'
            cand --layer 'The layer, the sheet, the KML folder, or the file in an archive'
            cand --encoding 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]'
            cand --tolerance 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]'
            cand --weight 'The property that weighs each object, such as its people [default: 1 for each]'
            cand --share 'Reach at least this share of the weight, as in 0.95 or 95%'
            cand --outliers 'Leave out at most this many objects'
            cand --sites 'Place centers only at the points of this file'
            cand --within 'Place centers only on the lines or in the areas of this file'
            cand --existing 'Let the points of this file serve as centers at no cost'
            cand --sites-layer 'The layer of the --sites file'
            cand --within-layer 'The layer of the --within file'
            cand --existing-layer 'The layer of the --existing file'
            cand --json 'Print the result as JSON instead of the summary'
            cand -q 'Print no summary, progress or warnings'
            cand --quiet 'Print no summary, progress or warnings'
            cand --planar 'Take the coordinates as plane coordinates, whatever the file implies'
            cand --lonlat 'Take the coordinates as longitude and latitude, whatever the file implies'
            cand --ground 'Measure on the ellipsoid, however true the file''s projection is'
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'cwn;verify'= {
            cand --export 'First write the set-cover problem behind the bound to an .lp file, for another solver to check'
            cand --time-limit 'Give up on the proof after this long, with exit status 1'
            cand --threads 'How many threads to use [default: all cores]'
            cand --crs 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file'
            cand --radius-column 'The property that grows each object; a unit in its name is converted'
            cand --diameter-column 'The same for a property that holds twice the radius'
            cand --coords 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball'
            cand --layer 'The layer, the sheet, the KML folder, or the file in an archive'
            cand --encoding 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]'
            cand --tolerance 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]'
            cand --weight 'The property that weighs each object, such as its people [default: 1 for each]'
            cand --share 'Reach at least this share of the weight, as in 0.95 or 95%'
            cand --outliers 'Leave out at most this many objects'
            cand --sites 'Place centers only at the points of this file'
            cand --within 'Place centers only on the lines or in the areas of this file'
            cand --existing 'Let the points of this file serve as centers at no cost'
            cand --sites-layer 'The layer of the --sites file'
            cand --within-layer 'The layer of the --within file'
            cand --existing-layer 'The layer of the --existing file'
            cand --independent 'Prove the bound by a second method, to a relative 1e-5, which trusts nothing of the search'
            cand -q 'Print no summary, progress or warnings'
            cand --quiet 'Print no summary, progress or warnings'
            cand --planar 'Take the coordinates as plane coordinates, whatever the file implies'
            cand --lonlat 'Take the coordinates as longitude and latitude, whatever the file implies'
            cand --ground 'Measure on the ellipsoid, however true the file''s projection is'
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'cwn;inspect'= {
            cand --threads 'How many threads to use [default: all cores]'
            cand --crs 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file'
            cand --radius-column 'The property that grows each object; a unit in its name is converted'
            cand --diameter-column 'The same for a property that holds twice the radius'
            cand --coords 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball'
            cand --layer 'The layer, the sheet, the KML folder, or the file in an archive'
            cand --encoding 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]'
            cand --tolerance 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]'
            cand --json 'Print the findings as JSON'
            cand -q 'Print no summary, progress or warnings'
            cand --quiet 'Print no summary, progress or warnings'
            cand --planar 'Take the coordinates as plane coordinates, whatever the file implies'
            cand --lonlat 'Take the coordinates as longitude and latitude, whatever the file implies'
            cand --ground 'Measure on the ellipsoid, however true the file''s projection is'
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'cwn;canonical'= {
            cand -o 'Also write the set to a .json or .csv file, or draw it in a .svg file; may be repeated'
            cand --output 'Also write the set to a .json or .csv file, or draw it in a .svg file; may be repeated'
            cand --time-limit 'Give up after this long, with exit status 1'
            cand --threads 'How many threads to use [default: all cores]'
            cand --crs 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file'
            cand --radius-column 'The property that grows each object; a unit in its name is converted'
            cand --diameter-column 'The same for a property that holds twice the radius'
            cand --coords 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball'
            cand --layer 'The layer, the sheet, the KML folder, or the file in an archive'
            cand --encoding 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]'
            cand --tolerance 'How far an ellipse''s polygon may stray, as a share of its larger semi-axis [default: 1e-4]'
            cand --json 'Print the points and radii as JSON instead of the summary'
            cand -q 'Print no summary, progress or warnings'
            cand --quiet 'Print no summary, progress or warnings'
            cand --planar 'Take the coordinates as plane coordinates, whatever the file implies'
            cand --lonlat 'Take the coordinates as longitude and latitude, whatever the file implies'
            cand --ground 'Measure on the ellipsoid, however true the file''s projection is'
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'cwn;voronoi'= {
            cand -o 'Write the cells to a .geojson or .csv file, or draw them in a .svg file; may be repeated'
            cand --output 'Write the cells to a .geojson or .csv file, or draw them in a .svg file; may be repeated'
            cand --threads 'How many threads to use [default: all cores]'
            cand --crs 'The coordinate system, whatever the file states: a code, WKT, a PROJ string or a .prj file'
            cand --radius-column 'The property that grows each object; a unit in its name is converted'
            cand --diameter-column 'The same for a property that holds twice the radius'
            cand --coords 'A table''s columns by name or number: one of WKT, two of a point, or more of a ball'
            cand --layer 'The layer, the sheet, the KML folder, or the file in an archive'
            cand --encoding 'The code page of text that is not Unicode, such as windows-1251 [default: guessed]'
            cand --tolerance 'How far a line may stray from its curve, as a share of a typical cell''s width [default: 1e-4]'
            cand -q 'Print no summary, progress or warnings'
            cand --quiet 'Print no summary, progress or warnings'
            cand --planar 'Take the coordinates as plane coordinates, whatever the file implies'
            cand --lonlat 'Take the coordinates as longitude and latitude, whatever the file implies'
            cand --ground 'Measure on the ellipsoid, however true the file''s projection is'
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'cwn;gadget'= {
            cand -k 'The size of the vertex cover that the instance asks about'
            cand --factor 'For segments, the ratio of no_radius to yes_radius [default: 100]'
            cand -o 'Write the instance to a .csv file, or draw it in a .svg file; may be repeated'
            cand --output 'Write the instance to a .csv file, or draw it in a .svg file; may be repeated'
            cand --json 'Print k, yes_radius and no_radius as JSON instead of the summary'
            cand -q 'Print no summary'
            cand --quiet 'Print no summary'
            cand -h 'Print help (see more with ''--help'')'
            cand --help 'Print help (see more with ''--help'')'
        }
        &'cwn;generate'= {
            cand -n 'How many objects'
            cand --seed 'Seed the random choices'
            cand --dimension 'The dimension of balls'
            cand -o 'The .csv file to write; may be repeated [default: standard output]'
            cand --output 'The .csv file to write; may be repeated [default: standard output]'
            cand -q 'Do not say what was written'
            cand --quiet 'Do not say what was written'
            cand -h 'Print help (see more with ''--help'')'
            cand --help 'Print help (see more with ''--help'')'
        }
        &'cwn;completions'= {
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'cwn;help'= {
            cand solve 'Find the smallest radius for K centers'
            cand cover 'Find the fewest centers for a radius'
            cand maxcover 'Find the most weight that K centers reach within a radius'
            cand sweep 'Find the smallest radius, or the most weight, for each k of a range'
            cand verify 'Measure a saved result again, and prove its bound again from its witness'
            cand inspect 'Say what a file holds, and which methods apply to it'
            cand canonical 'List the paper''s canonical points P and radii R'
            cand voronoi 'Give each of a file''s convex objects the area that is nearest to it'
            cand gadget 'Turn a planar graph into one of the paper''s hard instances'
            cand generate 'Make a seeded test instance; all but intervals are disjoint'
            cand completions 'Print a script that completes these commands in a shell'
            cand help 'Print this message or the help of the given subcommand(s)'
        }
        &'cwn;help;solve'= {
        }
        &'cwn;help;cover'= {
        }
        &'cwn;help;maxcover'= {
        }
        &'cwn;help;sweep'= {
        }
        &'cwn;help;verify'= {
        }
        &'cwn;help;inspect'= {
        }
        &'cwn;help;canonical'= {
        }
        &'cwn;help;voronoi'= {
        }
        &'cwn;help;gadget'= {
        }
        &'cwn;help;generate'= {
        }
        &'cwn;help;completions'= {
        }
        &'cwn;help;help'= {
        }
    ]
    $completions[$command]
}
