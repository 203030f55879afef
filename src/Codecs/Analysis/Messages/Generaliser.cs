using System.Runtime.CompilerServices;

namespace TextCompression.Codecs.Analysis.Messages;

/// <summary>
/// Finds the fields that no single line gives away, such as a user's name. Outlines with the same punctuation are divided by the
/// words that tell messages apart, until all that still differs in a group looks like a field. How often a line occurs plays no
/// part, so a rare message keeps its row.
/// </summary>
internal sealed class Generaliser : IDisposable
{
    /// <summary>So many words in one place make a field. Fewer are more often messages: started, stopped and paused.</summary>
    private const int FieldValues = 4;

    /// <summary>So many outlines with the same punctuation are rows of a table, even if they have few words in common.</summary>
    private const int TableOutlines = 24;

    private readonly InternTable _words = new();
    private readonly List<Role> _roles = [];
    private readonly List<Cluster> _templates = [];
    private readonly CancellationToken _cancellation;

    /// <summary>For each word, the last count of values that met it.</summary>
    private readonly List<int> _metBy = [];
    private int _counts;

    private Generaliser(CancellationToken cancellation) => _cancellation = cancellation;

    [Flags]
    private enum Role
    {
        None = 0,
        Plain = 1,
        Absent = 2,
        Field = 4,

        /// <summary>Text and fields, as in web&lt;number&gt;.</summary>
        Mixed = 8,

        /// <summary>It gives way to no field: a verdict, or a time, whose blanks no other field's pattern allows.</summary>
        Fixed = 16,

        /// <summary>It may stand for text that has a delimiter.</summary>
        Wide = 32,
    }

    public static List<Cluster> Merge(IEnumerable<Cluster> outlines, CancellationToken cancellation)
    {
        using Generaliser generaliser = new(cancellation);
        using InternTable punctuations = new();
        using ByteBuffer scratch = new();
        foreach (IGrouping<int, Cluster> alike in
            outlines.GroupBy(outline => punctuations.Intern(Outline.Punctuation(outline.Template, scratch))))
        {
            generaliser.Divide([.. alike], punctuations[alike.Key]);
        }

        return generaliser._templates;
    }

    /// <summary>Whether a template stands for an outline with the same punctuation, by the plain words in its fields.</summary>
    public static bool Covers(ReadOnlySpan<byte> template, ReadOnlySpan<byte> outline)
    {
        for (int at = 0, other = 0; at <= template.Length;)
        {
            int end = Outline.EndOfWord(template, at), otherEnd = Outline.EndOfWord(outline, other);
            ReadOnlySpan<byte> word = outline[other..otherEnd];
            Role barred = template[at..end] is [Outline.Text] ? Role.Fixed | Role.Wide : Role.Fixed;
            if (!template[at..end].SequenceEqual(word)
                && (template[at..end] is not [Outline.Text or Outline.Text + Outline.Loose] || (RoleOf(word) & barred) != 0))
            {
                return false;
            }

            (at, other) = (end + 1, otherEnd + 1);
        }

        return true;
    }

    public void Dispose() => _words.Dispose();

    private static Role RoleOf(ReadOnlySpan<byte> word)
    {
        Role role = Role.None;
        foreach (byte value in word)
        {
            role |= !Outline.IsField(value) ? Role.None : (word.Length == 1 ? Role.Field : Role.Mixed) | value switch
            {
                Outline.Time or Outline.TimeWithNames or Outline.Rest => Role.Fixed,
                Outline.Address or Outline.Path or > Outline.Loose => Role.Wide,
                _ => Role.None,
            };
        }

        return role != Role.None ? role
            : Vocabulary.Absences.Has(word) ? Role.Absent
            : Vocabulary.Verdicts.Has(word) ? Role.Fixed : Role.Plain;
    }

    private void Divide(Cluster[] outlines, ReadOnlySpan<byte> punctuation)
    {
        if (outlines.Length == 1)
        {
            _templates.Add(outlines[0]);
            return;
        }

        byte[] delimiters = (punctuation is [.., Outline.Rest] ? punctuation[..^1] : punctuation).ToArray();
        int count = delimiters.Length + 1;
        Member first = Split(outlines[0], count, like: null);
        Stack<(Member[] Members, int[] Places)> groups = new();
        groups.Push((Array.ConvertAll(outlines, one => Split(one, count, first)), [.. Enumerable.Range(0, count)]));
        while (groups.Count > 0)
        {
            _cancellation.ThrowIfCancellationRequested();
            (Member[] members, int[] places) = groups.Pop();
            Variety[] varying = [.. places.Select(place => VarietyAt(members, place)).Where(variety => variety.Values > 1)];
            if (ChooseDivision(members, varying, delimiters) is not { } division)
            {
                _templates.Add(members.Length == 1 ? members[0].Outline : Unite(members, varying, delimiters));
                continue;
            }

            places = Array.ConvertAll(varying, variety => variety.Place);
            foreach (IGrouping<int, Member> part in members.GroupBy(division))
            {
                groups.Push(([.. part], part.Skip(1).Any() ? places : []));
            }
        }
    }

    /// <summary>The key by which a group falls into smaller ones, or null if it is one template.</summary>
    private Func<Member, int>? ChooseDivision(Member[] members, Variety[] varying, byte[] delimiters)
    {
        if (Array.Find(varying, variety => variety.Has(Role.Fixed)) is { } verdict)
        {
            return member => (_roles[member.Words[verdict.Place]] & Role.Fixed) != 0 ? member.Words[verdict.Place] : -1;
        }

        Variety[] open = [.. varying.Where(variety => variety.Has(Role.Plain | Role.Mixed)).OrderBy(variety => variety.Values)];
        Variety? telling = Array.Find(open, variety => !IsField(members, variety, open, delimiters));
        if (telling is null && members.Length < TableOutlines)
        {
            // With more words that differ than words in common, these are different messages of the same length.
            Variety[] plain = Array.FindAll(open, variety => variety.Has(Role.Plain) && !variety.Has(Role.Field));
            int common = members[0].Words.Count(word => _roles[word] == Role.Plain) - plain.Length;
            telling = plain.Length > common ? plain.FirstOrDefault() : null;
        }

        return telling is null ? null : member => member.Words[telling.Place];
    }

    private static bool IsField(Member[] members, Variety variety, Variety[] open, byte[] delimiters)
    {
        ReadOnlySpan<byte> around = delimiters;
        (int before, int after) = (around.At(variety.Place - 1), around.At(variety.Place));
        bool isCell = before is ',' or ';' or '|' && (after == before || after < 0);
        if (isCell || !variety.Has(Role.Plain))
        {
            return true;
        }

        IEnumerable<Variety> neighbours = open.Where(other => other.Has(Role.Plain)
            && ((other.Place == variety.Place - 1 && before == ' ') || (other.Place == variety.Place + 1 && after == ' ')));
        return (variety.Values >= FieldValues || variety.Has(Role.Field))
            && !neighbours.Any(other => IsPhrase(members, variety, other));
    }

    /// <summary>The words of a phrase come together, where two fields side by side, like a full name, mix freely.</summary>
    private static bool IsPhrase(Member[] members, Variety one, Variety other) =>
        members.Select(member => (member.Words[one.Place], member.Words[other.Place])).Distinct().Count()
            < 2 * Math.Max(one.Values, other.Values);

    [MethodImpl(Hot.Loop)]
    private Variety VarietyAt(Member[] members, int place)
    {
        (int values, Role roles) = (0, Role.None);
        _counts++;
        foreach (Member member in members)
        {
            int word = member.Words[place];
            if (_metBy[word] != _counts)
            {
                (_metBy[word], values, roles) = (_counts, values + 1, roles | _roles[word]);
            }
        }

        return new(place, values, roles);
    }

    /// <summary>Most words are those of any like outline, and to compare them is quicker than to look them up.</summary>
    [MethodImpl(Hot.Loop)]
    private Member Split(Cluster outline, int count, Member? like)
    {
        int[] words = new int[count];
        for (int place = 0, at = 0; place < count; place++)
        {
            ReadOnlySpan<byte> word = outline.Template.AsSpan(at, Outline.EndOfWord(outline.Template, at) - at);
            int guess = like?.Words[place] ?? -1;
            words[place] = guess >= 0 && _words[guess].SequenceEqual(word) ? guess : _words.Intern(word);
            at += word.Length + 1;
            if (words[place] == _roles.Count)
            {
                _roles.Add(RoleOf(word));
                _metBy.Add(0);
            }
        }

        return new(outline, words);
    }

    private Cluster Unite(Member[] members, Variety[] varying, byte[] delimiters)
    {
        using ByteBuffer template = new();
        for (int place = 0, next = 0; place <= delimiters.Length; place++)
        {
            template.Write(next < varying.Length && varying[next].Place == place
                ? [FieldFor(members, varying[next++])]
                : _words[members[0].Words[place]]);
            template.Write(delimiters.AsSpan(place, place < delimiters.Length ? 1 : 0));
        }

        return Cluster.Of(template.ToArray(), members.Select(member => member.Outline));
    }

    /// <summary>A field keeps its name where a value is absent, and hexadecimal where one happens to have no letter.</summary>
    private byte FieldFor(Member[] members, Variety variety)
    {
        byte[] fields = variety.Has(Role.Plain | Role.Mixed) ? [] :
        [
            .. members.Select(member => member.Words[variety.Place]).Distinct().Where(word => _roles[word] != Role.Absent)
                .Select(word => (byte)(_words[word][0] & ~Outline.Loose)).Distinct().OrderBy(field => field),
        ];
        return fields switch
        {
            [not Outline.Text and byte only] => (byte)(only + Outline.Loose),
            [Outline.Number, Outline.Hex] => Outline.Hex + Outline.Loose,
            _ => variety.Has(Role.Wide) ? (byte)(Outline.Text + Outline.Loose) : Outline.Text,
        };
    }

    private sealed record Member(Cluster Outline, int[] Words);

    /// <summary>How many different words a group has in one place, and of what kinds.</summary>
    private sealed record Variety(int Place, int Values, Role Roles)
    {
        public bool Has(Role any) => (Roles & any) != 0;
    }
}
