// One thin script for each shell. They contain only the program's name, so they never go
// out of date, and they evaluate nothing that the program answers.
import { unicodePattern } from '../text/unicode.js';

export const QUERY = '--completion=query';

const bash = (name: string, fn: string): string => `${fn}() {
  local program=\${1/#\\~\\//$HOME/} line text
  [[ $program == */* ]] || program='${name}'
  COMPREPLY=()
  while IFS= read -r line; do
    text=\${line#*$'\\t'}
    case $line in
      fncli:word*) COMPREPLY+=("$text") ;;
      fncli:start*) COMPREPLY+=("$text"); compopt -o nospace ;;
      fncli:file) compopt -o default ;;
      fncli:directory) compopt -o dirnames ;;
    esac
  done < <("$program" ${QUERY}-bash "\${COMP_LINE:0:COMP_POINT}" "$2" \\
    "\${COMP_TYPE-}" "\${COLUMNS-}" </dev/null 2>/dev/null)
}
complete -F ${fn} -- '${name}'`;

const zsh = (name: string, fn: string): string => `${fn}() {
  local program=\${\${(Q)words[1]}/#\\~\\//$HOME/} quote=\${compstate[quote]} line entry
  local typed=\${(Q)\${:-$quote$PREFIX\${quote[-1]}}}
  local -a fields finished unfinished home_finished home_unfinished
  local -a anycase=(-M 'm:{[:lower:][:upper:]}={[:upper:][:lower:]}')
  [[ $program == */* ]] || program='${name}'
  for line in "\${(@f)$("$program" ${QUERY} \\
    "\${(@Q)words[2,CURRENT-1]}" "$typed" </dev/null 2>/dev/null)}"; do
    fields=("\${(@ps:\\t:)line}")
    entry=\${\${fields[2]//\\\\/\\\\\\\\}//:/\\\\:}\${fields[3]:+:\${fields[3]//\\\\/\\\\\\\\}}
    case \${fields[1]} in
      fncli:lead) compset -P "\${(b)fields[2]}" || compset -P "\${(b)\${(q)fields[2]}}" ;;
      fncli:word) [[ $entry == '~/'* ]] && home_finished+=("\${entry:2}") || finished+=("$entry") ;;
      fncli:start) [[ $entry == '~/'* ]] && home_unfinished+=("\${entry:2}") || unfinished+=("$entry") ;;
      fncli:file) _files; return ;;
      fncli:directory) _files -/; return ;;
    esac
  done
  _describe value finished "\${anycase[@]}" -- unfinished "\${anycase[@]}" -S '' \\
    -- home_finished -P '~/' -- home_unfinished -P '~/' -S ''
}
if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then
  ${fn} "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
  compdef ${fn} '${name}'
fi`;

const fish = (name: string, fn: string): string => `function ${fn}
    set -l words (commandline -opc)
    set -l token (commandline -ct)
    set -l typed (string unescape -- "$token")
    set -l program (string replace -r -- '^~/' "$HOME/" $words[1])
    string match -q -- '*/*' $program; or set program '${name}'
    type -q -- $program; or return
    set -l lead ''
    for line in ($program ${QUERY} $words[2..] "$typed" </dev/null 2>/dev/null)
        set -l fields (string split -- \\t $line)
        switch $fields[1]
            case fncli:lead
                set lead $fields[2]
            case fncli:word fncli:start
                printf '%s%s\\t%s\\n' $lead $fields[2] "$fields[3]"
            case fncli:file fncli:directory
                # A command that does not exist gets fish's own completion of paths.
                set -l rest $token
                if test -n "$lead"
                    set rest (string sub -s (string length -- "x$lead") -- $typed | string escape -n)
                    set rest (string replace -r -- '^\\\\\\\\~/' '~/' "$rest")
                end
                for found in (complete -C "${fn}_paths $rest")
                    if test $fields[1] = fncli:file; or string match -q -- '*/' $found
                        printf '%s%s\\n' $lead $found
                    end
                end
        end
    end
end
complete -e -c '${name}'
complete -c '${name}' -f -a '(${fn})'`;

// With no parameters declared, Nushell passes words on just as it does to any other program.
const nushell = (name: string, fn: string): string => `def ${fn} [words: list<string>] {
    let answer = try { '' | ^'${name}' ${QUERY}-nushell ...($words | skip 1) | complete | get stdout }
    $answer | default '' | lines | parse "fncli:word\\t{value}\\t{display_override}\\t{description}"
}
@complete ${fn}
export extern '${name}' []`;

// If a completer returns nothing, PowerShell offers paths, and an empty candidate is an error.
// So with nothing to offer, this offers what has been entered, or a space.
const powershell = (
  name: string,
): string => `Register-ArgumentCompleter -Native -CommandName '${name}' -ScriptBlock {
    param($piece, $command, $cursor)
    $words, $inPieces, $atCursor, $gap = @(), $false, $false, ''
    foreach ($element in $command.CommandElements | Select-Object -Skip 1) {
        $extent = $element.Extent
        if ($atCursor -or $extent.StartOffset -gt $cursor) { break }
        # At the start of a word, PowerShell inserts before it.
        if ($extent.StartOffset -eq $cursor) { $piece, $gap = '', ' '; break }
        $atCursor = $extent.EndOffset -ge $cursor
        if ($element.GetType().Name -in 'StringConstantExpressionAst', 'ExpandableStringExpressionAst') {
            $words += $element.Value
            if ($atCursor) { $piece = $extent.Text }
        } else {
            $words += $extent.Text.Substring(0, [Math]::Min($cursor, $extent.EndOffset) - $extent.StartOffset)
            $inPieces = $atCursor
        }
    }
    if (-not $atCursor) { $words += '' }
    $utf8 = [Text.Encoding]::UTF8
    $question = ConvertTo-Json -Compress @{ words = $words; inPieces = $inPieces }
    $question = [Convert]::ToBase64String($utf8.GetBytes($question))
    $status = Get-Variable LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
    $answer = @(try { '' | & $command.GetCommandName() ${QUERY}-powershell $question 2>$null } catch {})
    $global:LASTEXITCODE = $status
    if ($answer -contains 'fncli:file') { return }
    $found = @($answer -like "fncli:word\`t*")
    if (-not $found) { if ($piece) { return $piece } else { return ' ' } }
    foreach ($line in $found) {
        $json = $utf8.GetString([Convert]::FromBase64String($line.Split("\`t")[1]))
        $text, $shown, $description = ConvertFrom-Json $json
        # This kind leaves the cursor inside the quotes of a directory.
        $kind = if ($text.EndsWith([IO.Path]::DirectorySeparatorChar + "'")) { 'ProviderContainer' } else { 'ParameterValue' }
        [Management.Automation.CompletionResult]::new($text + $gap, $shown, $kind, $description)
    }
}`;

const SCRIPTS = { bash, zsh, fish, nushell, powershell };

/** Marks the start and end of a script, so that it can be separated from the program's other output. */
const MARK = '#fncli';

export type Shell = keyof typeof SCRIPTS;
export const SHELLS = Object.keys(SCRIPTS) as Shell[];

/** Whether a file contains one of these scripts, and no code that a user has added around it. */
export const isOwnScript = (text: string): boolean =>
  new RegExp(`^(?:#.*\\n)*${MARK} begin\\n[^]*\\n${MARK} end\\n?$`).test(text);

const commandName = unicodePattern('^[\\p{L}\\p{N}_.][\\p{L}\\p{M}\\p{N}_.+@:,-]*$');

/** A name that every shell takes as one command, and none as a pattern or an option. */
export const isCommandName = (name: string): boolean => commandName().test(name);

/** `name` must have passed `isCommandName`, as it is written into the script. */
export function scriptFor(shell: Shell, name: string): string {
  const plain = name.replaceAll(/[^a-z\d]/gi, (char) => `_${char.charCodeAt(0).toString(16)}_`);
  const script = SCRIPTS[shell](name, `_fncli_${plain}`);
  const head = shell === 'zsh' ? `#compdef ${name}\n` : '';
  return `${head}# Completion for ${shell}, made by fncli.\n${MARK} begin\n${script}\n${MARK} end`;
}
