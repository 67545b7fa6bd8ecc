namespace SsEa.Specs;

/// <summary>
/// What a setting read from a user's file. It goes wherever the setting goes, so neither a worker nor a resumed folder
/// needs the file.
/// </summary>
internal interface IFileContents;
